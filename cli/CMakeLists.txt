file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
add_executable(gossipref ${sources})
gossipref_compile_settings(gossipref)
gossipref_precompile(gossipref)
target_include_directories(gossipref PRIVATE .)
set_target_properties(gossipref PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}")
# Nothing here is worth the time that optimizing CLI11 takes.
target_compile_options(gossipref PRIVATE $<$<CONFIG:Release>:-O1>)
target_compile_definitions(gossipref PRIVATE GOSSIPREF_VERSION="${PROJECT_VERSION}")
target_link_libraries(gossipref PRIVATE gossipref::experiments gossipref::lowerbound gossipref::properties
                      CLI11::CLI11 fmt::fmt)
