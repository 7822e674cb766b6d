gossipref_benchmark(braid gossipref::arena)
