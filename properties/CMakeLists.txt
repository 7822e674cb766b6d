file(GLOB sources CONFIGURE_DEPENDS *.cpp conformance/*.cpp edges/*.cpp)
gossipref_library(properties ${sources})
target_link_libraries(gossipref_properties PUBLIC gossipref::traces
                      PRIVATE gossipref::runs fmt::fmt rapidcheck gossipref::md Threads::Threads
                      $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>)
