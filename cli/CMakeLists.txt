file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
list(REMOVE_ITEM sources "${CMAKE_CURRENT_SOURCE_DIR}/gossipref.cpp")
gossipref_library(cli ${sources})
target_include_directories(gossipref_cli PRIVATE .)
target_compile_definitions(gossipref_cli PRIVATE GOSSIPREF_VERSION="${PROJECT_VERSION}")
target_link_libraries(gossipref_cli PUBLIC gossipref::properties
                      PRIVATE gossipref::experiments gossipref::lowerbound $<BUILD_INTERFACE:CLI11::CLI11> fmt::fmt)

add_executable(gossipref gossipref.cpp)
gossipref_compile_settings(gossipref)
set_target_properties(gossipref PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}")
target_link_libraries(gossipref PRIVATE gossipref::cli)
