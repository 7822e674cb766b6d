# A library, so that it is optimized.
add_library(diameter_oracle STATIC oracle/oracle.cpp)
gossipref_compile_settings(diameter_oracle)
target_link_libraries(diameter_oracle PUBLIC gossipref::lowerbound PRIVATE Boost::headers)

gossipref_tests(diameter_oracle hwy::hwy rapidcheck)
gossipref_never_links_rules(lowerbound)

# Built here so that the warnings and clang-tidy cover it. scripts/test-packaging runs it.
add_library(plain_balls OBJECT "${PROJECT_SOURCE_DIR}/lowerbound/grow_balls_plainly.cpp")
gossipref_compile_settings(plain_balls)
target_link_libraries(plain_balls PRIVATE gossipref::lowerbound)
