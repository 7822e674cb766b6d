file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
gossipref_library(properties ${sources})
target_link_libraries(gossipref_properties PUBLIC gossipref::arena
                      PRIVATE gossipref::runs fmt::fmt rapidcheck gossipref::md Threads::Threads
                      $<BUILD_INTERFACE:Boost::headers> $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>)
