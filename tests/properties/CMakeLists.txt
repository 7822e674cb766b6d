gossipref_tests(planted gossipref::fast)
add_dependencies(properties_tests planted_bug)
