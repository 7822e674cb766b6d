# The least versions are those of Ubuntu 22.04.
set(compiler "${CMAKE_CXX_COMPILER_ID} ${CMAKE_CXX_COMPILER_VERSION}")
if((CMAKE_CXX_COMPILER_ID STREQUAL GNU AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 11) OR
   (CMAKE_CXX_COMPILER_ID STREQUAL Clang AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 14))
  message(FATAL_ERROR "gossipref needs GCC 11 or Clang 14, and this is ${compiler}")
endif()

# Some packages take a version asked for to rule out the next major one, so we compare them here.
# One that a parent project fetches in place of find_package has no version.
macro(gossipref_require package least)
  find_package(${package} REQUIRED)
  if(${package}_VERSION AND ${package}_VERSION VERSION_LESS ${least})
    message(FATAL_ERROR "gossipref needs ${package} ${least}, and found ${${package}_VERSION}")
  endif()
endmacro()
gossipref_require(fmt 8.1.1)
gossipref_require(nlohmann_json 3.10.5)
gossipref_require(CLI11 2.1.2)
if(POLICY CMP0167)
  cmake_policy(SET CMP0167 NEW) # Boost has had its own package since 1.70.
endif()
find_package(Boost 1.74 REQUIRED)
find_package(ZLIB 1.2.11 REQUIRED)
find_package(rapidcheck REQUIRED)
find_package(Threads REQUIRED)
include(cmake/find-md.cmake)
if(NOT TARGET gossipref::md)
  message(FATAL_ERROR "gossipref needs libmd, with its header sha2.h")
endif()

# Highway only makes things faster. Our kernels keep vectors in arrays, which those of SVE and RISC-V
# do not allow, since they have no fixed size.
find_package(hwy QUIET)
if(hwy_FOUND AND hwy_VERSION VERSION_GREATER_EQUAL 1.0.3)
  set(GOSSIPREF_HAS_HIGHWAY ON)
  add_compile_definitions("HWY_DISABLED_TARGETS=(HWY_SVE|HWY_SVE2|HWY_SVE_256|HWY_SVE2_128|HWY_RVV)")
  # Newer versions would leave out the path without vectors, which could then not be tested.
  add_compile_definitions(HWY_COMPILE_ALL_ATTAINABLE)
else()
  set(GOSSIPREF_HAS_HIGHWAY OFF)
  message(NOTICE "gossipref: without Highway 1.0.3, the fast engine and the diameter use no vectors")
endif()
