gossipref_tests(gossipref::lowerbound hwy::hwy nlohmann_json::nlohmann_json rapidcheck)
gossipref_never_links_rules(lowerbound)

# Built here so that the warnings and clang-tidy cover it. scripts/test-packaging runs it.
add_library(plain_balls OBJECT "${PROJECT_SOURCE_DIR}/lowerbound/grow_balls_plainly.cpp")
gossipref_compile_settings(plain_balls)
target_link_libraries(plain_balls PRIVATE gossipref::lowerbound)
