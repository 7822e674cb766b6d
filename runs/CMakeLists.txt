file(GLOB sources CONFIGURE_DEPENDS *.cpp)
gossipref_library(runs ${sources})
target_link_libraries(gossipref_runs PUBLIC gossipref::arena gossipref::fast
                      PRIVATE gossipref::lowerbound fmt::fmt $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>)
