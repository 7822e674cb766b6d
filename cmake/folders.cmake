# The project's language level and warnings, for any target of ours.
function(gossipref_compile_settings target)
  target_compile_features(${target} PUBLIC cxx_std_20)
  target_compile_options(${target} PRIVATE -Wall -Wextra -Wpedantic -Wconversion -Wshadow
                         $<$<BOOL:${GOSSIPREF_WERROR}>:-Werror>
                         # GCC 12 warns falsely inside std::string's operator+ (GCC bug 105651).
                         $<$<CXX_COMPILER_ID:GNU>:-Wno-restrict>
                         # On arm64 it notes at length how it passed pairs before GCC 10.
                         $<$<CXX_COMPILER_ID:GNU>:-Wno-psabi>)
endfunction()

# In the preset "dev", each file would read these again. The libraries share one copy, which code that
# is not position-independent cannot use.
function(gossipref_precompile target)
  if(NOT CMAKE_BUILD_TYPE STREQUAL "Dev")
    return()
  endif()
  target_link_libraries(${target} PRIVATE fmt::fmt nlohmann_json::nlohmann_json)
  get_target_property(is_library ${target} POSITION_INDEPENDENT_CODE)
  if(is_library AND NOT target STREQUAL gossipref_records)
    target_precompile_headers(${target} REUSE_FROM gossipref_records)
  else()
    target_precompile_headers(${target} PRIVATE <chrono> <filesystem> <fstream> <set> <thread> <fmt/format.h>
                              <nlohmann/json.hpp> <gossipref/reference/simulation.hpp>)
  endif()
endfunction()

# gossipref_library(NAME SOURCE...) makes gossipref::NAME from the current folder. Its headers are
# found as <gossipref/FOLDER/...> only by the targets that link it, so an include that runs against
# the architecture does not compile.
function(gossipref_library name)
  get_filename_component(folder "${CMAKE_CURRENT_SOURCE_DIR}" NAME)
  set(include_root "${PROJECT_BINARY_DIR}/include/${folder}")
  file(MAKE_DIRECTORY "${include_root}/gossipref")
  file(CREATE_LINK "${CMAKE_CURRENT_SOURCE_DIR}" "${include_root}/gossipref/${folder}" SYMBOLIC)

  add_library(gossipref_${name} STATIC ${ARGN})
  add_library(gossipref::${name} ALIAS gossipref_${name})
  set_target_properties(gossipref_${name} PROPERTIES EXPORT_NAME ${name} POSITION_INDEPENDENT_CODE ON)
  # Without this, position-independent code inlines no function that another file could call.
  target_compile_options(gossipref_${name} PRIVATE -fno-semantic-interposition)
  target_include_directories(gossipref_${name} PUBLIC "$<BUILD_INTERFACE:${include_root}>"
                             "$<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>")
  gossipref_compile_settings(gossipref_${name})
  # These wait on text and processes, and the highest optimization would only slow the first build.
  if(name MATCHES "support|traces|properties|experiments|cli")
    target_compile_options(gossipref_${name} PRIVATE $<$<CONFIG:Release>:-O1>)
  endif()
  gossipref_precompile(gossipref_${name})
  set_property(GLOBAL APPEND PROPERTY GOSSIPREF_LIBRARIES gossipref_${name})
endfunction()

# gossipref_kernels(TARGET PLAIN SOURCE...) adds sources that use Highway, or without it the file
# PLAIN. Highway compiles each once for each instruction set, by having it include itself.
function(gossipref_kernels target plain)
  if(GOSSIPREF_HAS_HIGHWAY)
    target_sources(${target} PRIVATE ${ARGN})
    target_link_libraries(${target} PRIVATE hwy::hwy)
    set_source_files_properties(${ARGN} PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
  else()
    target_sources(${target} PRIVATE ${plain})
  endif()
endfunction()

# gossipref_embed(TARGET FILE) lets TARGET write `#include "FILE.inc"` for FILE as a string literal,
# so that the program needs no file beside it.
function(gossipref_embed target file)
  get_filename_component(name "${file}" NAME)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS "${file}")
  file(READ "${file}" content)
  file(CONFIGURE OUTPUT "embedded/${name}.inc" CONTENT "R\"embedded(@content@)embedded\"\n" @ONLY)
  target_include_directories(${target} PRIVATE "${CMAKE_CURRENT_BINARY_DIR}/embedded")
endfunction()
