find_path(UTFCPP_INCLUDE_DIR utf8.h PATH_SUFFIXES utf8cpp REQUIRED)
gossipref_library(support
  gnuplot.cpp
  cores.cpp
  interrupt.cpp memory.cpp node_list.cpp numbers.cpp output_file.cpp printable.cpp tasks.cpp progress.cpp
  table.cpp text_input.cpp)
target_include_directories(gossipref_support SYSTEM PRIVATE "${UTFCPP_INCLUDE_DIR}")
target_link_libraries(gossipref_support PUBLIC gossipref::records PRIVATE fmt::fmt Threads::Threads)
