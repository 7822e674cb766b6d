add_executable(with_class programs/with_class.cpp)
gossipref_test_settings(with_class)
set_target_properties(with_class PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}")
target_link_libraries(with_class PRIVATE gossipref::cli)

# Apart from the suite, so that scripts/test-threads can build it without the rest.
add_executable(arena_thread_check programs/thread_check.cpp)
gossipref_compile_settings(arena_thread_check)
target_link_libraries(arena_thread_check PRIVATE gossipref::arena)
add_test(NAME Classes.MakeTheSameRunOnAnyNumberOfThreads COMMAND arena_thread_check)

gossipref_tests(gossipref::properties gossipref::runs)
add_dependencies(classes_tests with_class)
