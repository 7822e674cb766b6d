gossipref_tests(gossipref::properties gossipref::runs)
