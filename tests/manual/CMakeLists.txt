gossipref_tests()
