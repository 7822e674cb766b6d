gossipref_tests(gossipref::runs)
