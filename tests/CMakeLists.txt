find_package(GTest REQUIRED)
include(GoogleTest)

function(gossipref_test_settings target)
  gossipref_compile_settings(${target})
  # The work is done in the libraries, and optimizing assertions only slows the build.
  # In a unity build GCC takes a file's anonymous fixtures for a header's.
  target_compile_options(${target} PRIVATE -O0 $<$<CXX_COMPILER_ID:GNU>:-Wno-subobject-linkage>)
endfunction()

add_library(test_common STATIC common/program.cpp)
gossipref_test_settings(test_common)
target_include_directories(test_common PUBLIC "${CMAKE_CURRENT_SOURCE_DIR}")
target_compile_definitions(test_common PUBLIC GOSSIPREF_SOURCE_DIR="${PROJECT_SOURCE_DIR}"
                           GOSSIPREF_BINARY_DIR="${PROJECT_BINARY_DIR}")
target_link_libraries(test_common PUBLIC gossipref::reference gossipref::invariants
                      gossipref::support GTest::gmock GTest::gtest_main fmt::fmt nlohmann_json::nlohmann_json)
target_precompile_headers(test_common PRIVATE <gmock/gmock.h> <fmt/format.h> <filesystem>
                          <chrono> <map> <set> <nlohmann/json.hpp> common/scenarios.hpp)

# gossipref_tests(LIBRARY...) makes one test program of every file in the current folder.
function(gossipref_tests)
  get_filename_component(folder "${CMAKE_CURRENT_SOURCE_DIR}" NAME)
  file(GLOB sources CONFIGURE_DEPENDS *.cpp)
  add_executable(${folder}_tests ${sources})
  gossipref_test_settings(${folder}_tests)
  target_precompile_headers(${folder}_tests REUSE_FROM test_common)
  target_link_libraries(${folder}_tests PRIVATE test_common ${ARGN})
  if(NOT folder MATCHES "reference|invariants|support")
    add_dependencies(${folder}_tests gossipref)
  endif()
  set_property(GLOBAL APPEND PROPERTY GOSSIPREF_SUITES ${folder}_tests)
  gtest_discover_tests(${folder}_tests DISCOVERY_MODE PRE_TEST DISCOVERY_TIMEOUT 60 NO_PRETTY_VALUES
                       PROPERTIES TIMEOUT 900)
  set_property(DIRECTORY APPEND PROPERTY TEST_INCLUDE_FILES "${PROJECT_SOURCE_DIR}/tests/slow.cmake")
endfunction()

# gossipref_never_links_rules(LIBRARY) fails the build if any of the library calls the reference's
# rules: it links all of it with only what it declares.
function(gossipref_never_links_rules library)
  add_executable(${library}_alone "${PROJECT_SOURCE_DIR}/tests/common/empty_main.cpp")
  target_link_libraries(${library}_alone PRIVATE
                        -Wl,--whole-archive gossipref::${library} -Wl,--no-whole-archive)
endfunction()

# Makes FOLDER/NAME.t the test Transcript.FOLDER.NAME. It is added here, above the suites, since
# slow.cmake reaches only the tests that ctest has already read.
function(gossipref_transcripts folder)
  file(GLOB transcripts CONFIGURE_DEPENDS RELATIVE "${PROJECT_SOURCE_DIR}" "${folder}/*.t")
  string(REGEX MATCH "sanitize=address" sanitized "${CMAKE_CXX_FLAGS}")
  foreach(transcript ${transcripts})
    string(REGEX REPLACE "^tests/(.*)/(.*)\\.t$" "Transcript.\\1.\\2" name "${transcript}")
    add_test(NAME ${name}
             COMMAND cram3 "--shell=${CMAKE_CURRENT_SOURCE_DIR}/transcript-shell" ${transcript}
             WORKING_DIRECTORY "${PROJECT_SOURCE_DIR}")
    set_tests_properties(${name} PROPERTIES TIMEOUT 900 ENVIRONMENT "SANITIZED=${sanitized}"
                         ENVIRONMENT_MODIFICATION "PATH=path_list_prepend:${PROJECT_BINARY_DIR}"
                         SKIP_REGULAR_EXPRESSION "# Ran 1 tests, 1 skipped")
  endforeach()
endfunction()

file(GLOB suites CONFIGURE_DEPENDS */CMakeLists.txt)
set(GOSSIPREF_ONLY_SUITES ".*" CACHE STRING "A pattern for the names of the test folders to build")
list(FILTER suites INCLUDE REGEX "/(${GOSSIPREF_ONLY_SUITES})/CMakeLists.txt$")
list(FILTER suites EXCLUDE REGEX "/planted/CMakeLists.txt$")
foreach(suite ${suites})
  get_filename_component(suite "${suite}" DIRECTORY)
  gossipref_transcripts("${suite}")
  add_subdirectory("${suite}")
endforeach()

# Built here too, so that the compiler's warnings and clang-tidy cover it.
file(GLOB example_sources "${PROJECT_SOURCE_DIR}/examples/consumer/*.cpp")
add_library(consumer_example OBJECT ${example_sources})
gossipref_compile_settings(consumer_example)
target_compile_options(consumer_example PRIVATE -O0)
target_link_libraries(consumer_example PRIVATE gossipref::cli GTest::gtest)
