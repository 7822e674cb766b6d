find_path(UTFCPP_INCLUDE_DIR utf8.h PATH_SUFFIXES utf8cpp REQUIRED)
file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
gossipref_library(support ${sources})
target_include_directories(gossipref_support SYSTEM PRIVATE "${UTFCPP_INCLUDE_DIR}")
target_link_libraries(gossipref_support PUBLIC gossipref::records
                      PRIVATE fmt::fmt Threads::Threads ZLIB::ZLIB $<BUILD_INTERFACE:Boost::headers>)
