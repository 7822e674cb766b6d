# A library, so that it is optimized and so that scripts/test-threads can build it without the rest.
add_library(fast_differential STATIC differential/comparison.cpp differential/scenarios.cpp)
gossipref_compile_settings(fast_differential)
target_link_libraries(fast_differential PUBLIC gossipref::fast gossipref::reference
                      gossipref::invariants PRIVATE hwy::hwy rapidcheck fmt::fmt)

add_executable(fast_thread_check EXCLUDE_FROM_ALL differential/thread_check.cpp)
gossipref_compile_settings(fast_thread_check)
target_link_libraries(fast_thread_check PRIVATE fast_differential)

gossipref_tests(fast_differential hwy::hwy)
gossipref_never_links_rules(fast)

# The same comparison without Highway: a program's own objects come before those of a library.
add_executable(fast_plain_check differential/thread_check.cpp "${PROJECT_SOURCE_DIR}/fast/plain_lanes.cpp")
gossipref_compile_settings(fast_plain_check)
target_link_libraries(fast_plain_check PRIVATE fast_differential)
add_test(NAME FastDifferential.WithoutHighway COMMAND fast_plain_check)
