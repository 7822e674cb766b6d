file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
gossipref_library(arena ${sources})
target_link_libraries(gossipref_arena PUBLIC gossipref::traces
                      PRIVATE fmt::fmt $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>)
target_compile_options(gossipref_arena PRIVATE $<$<CONFIG:Release>:-O3>)
