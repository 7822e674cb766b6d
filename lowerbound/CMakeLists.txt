gossipref_library(lowerbound
  analysis.cpp analysis_output.cpp batch_search.cpp contact_graph.cpp contact_table.cpp diameter.cpp
  farthest.cpp open_nodes.cpp reach.cpp sorted_graph.cpp source_picker.cpp
  survey.cpp survey_output.cpp tasks.cpp)
gossipref_kernels(gossipref_lowerbound grow_balls_plainly.cpp grow_balls.cpp)
target_link_libraries(gossipref_lowerbound
  PUBLIC gossipref::records gossipref::support
  PRIVATE Boost::headers fmt::fmt nlohmann_json::nlohmann_json Threads::Threads)
