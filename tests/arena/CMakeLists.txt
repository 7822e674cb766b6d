gossipref_tests(gossipref::arena)
