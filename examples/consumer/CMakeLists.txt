# A project that tests its own code with gossipref. It uses an installed gossipref, or fetches one
# if it is configured with -DGOSSIPREF_URL=<a git URL>.
cmake_minimum_required(VERSION 3.22)
project(consumer LANGUAGES CXX)

if(GOSSIPREF_URL)
  include(FetchContent)
  FetchContent_Declare(gossipref GIT_REPOSITORY "${GOSSIPREF_URL}" GIT_TAG main)
  FetchContent_MakeAvailable(gossipref)
else()
  find_package(gossipref 1.2 REQUIRED)
endif()
find_package(GTest REQUIRED)

# A protocol of its own: its tests, and the command line with it built in.
add_executable(mine_test mine_test.cpp)
target_link_libraries(mine_test PRIVATE gossipref::properties GTest::gtest_main)
add_executable(mine main.cpp)
target_link_libraries(mine PRIVATE gossipref::cli)

# An implementation of the paper's steps.
add_executable(my_gossip_test my_gossip_test.cpp)
target_link_libraries(my_gossip_test PRIVATE gossipref::properties GTest::gtest_main)
