file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
gossipref_library(experiments ${sources})
target_link_libraries(gossipref_experiments
  PUBLIC gossipref::runs PRIVATE gossipref::lowerbound fmt::fmt Threads::Threads $<BUILD_INTERFACE:Boost::headers>
  $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>)
