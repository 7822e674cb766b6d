file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
gossipref_library(invariants ${sources})
target_link_libraries(gossipref_invariants PUBLIC gossipref::records PRIVATE fmt::fmt)
# For its inline code alone. support/ is not linked, so a use of anything else fails the tests' build.
target_include_directories(gossipref_invariants PRIVATE "${PROJECT_BINARY_DIR}/include/support")
