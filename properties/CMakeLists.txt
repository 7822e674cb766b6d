file(GLOB sources CONFIGURE_DEPENDS *.cpp conformance/*.cpp edges/*.cpp)
gossipref_library(properties ${sources})
target_link_libraries(gossipref_properties PUBLIC gossipref::traces
                      PRIVATE gossipref::runs fmt::fmt rapidcheck gossipref::md Threads::Threads
                      $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>)

# The planted bugs serve only the tests and scripts/prove.
if(GOSSIPREF_TESTS OR PROJECT_IS_TOP_LEVEL)
  file(GLOB planted_sources CONFIGURE_DEPENDS planted/*.cpp)
  list(FILTER planted_sources EXCLUDE REGEX "/main\\.cpp$")
  add_library(planted STATIC EXCLUDE_FROM_ALL ${planted_sources})
  add_executable(planted_bug EXCLUDE_FROM_ALL planted/main.cpp)
  target_link_libraries(planted PUBLIC gossipref::properties)
  gossipref_precompile(planted)
  gossipref_embed(planted "${CMAKE_CURRENT_SOURCE_DIR}/planted/pins.tsv")
  target_link_libraries(planted_bug PRIVATE planted)
  set_target_properties(planted_bug PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}")
  foreach(target planted planted_bug)
    gossipref_compile_settings(${target})
    target_compile_options(${target} PRIVATE -Og)
  endforeach()
endif()
