file(GLOB sources CONFIGURE_DEPENDS *.cpp conformance/*.cpp edges/*.cpp)
gossipref_library(properties ${sources})
target_link_libraries(gossipref_properties PUBLIC gossipref::traces
                      PRIVATE gossipref::arena gossipref::fast fmt::fmt rapidcheck gossipref::md Threads::Threads
                      $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>)

# The planted bugs and the proofs serve only the tests, so the program does not need Z3.
if(GOSSIPREF_TESTS)
  add_library(planted STATIC planted/catalogue.cpp planted/merge_bugs.cpp planted/model_bugs.cpp
              planted/narrow_bugs.cpp planted/other_step_bugs.cpp planted/resize_bugs.cpp
              planted/rounding_bugs.cpp planted/tuned_network.cpp)
  add_executable(planted_bug planted/main.cpp)
  target_link_libraries(planted PUBLIC gossipref::properties)
  target_link_libraries(planted_bug PRIVATE planted)
  set_target_properties(planted_bug PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}")
  find_library(Z3_LIBRARY z3 REQUIRED)
  add_library(proofs STATIC proofs/evaluation.cpp proofs/proofs.cpp)
  target_link_libraries(proofs PUBLIC gossipref::properties PRIVATE "${Z3_LIBRARY}")
  foreach(target planted planted_bug proofs)
    gossipref_compile_settings(${target})
    target_compile_options(${target} PRIVATE -Og)
  endforeach()
endif()
