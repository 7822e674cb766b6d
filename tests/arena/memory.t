  $ skip_under_sanitizers; . "$TESTDIR/nodes.sh"

An n, or processes, that will not fit in memory are refused.
  $ ulimit -v 1000000
  $ refused run thrift --n 2^24 | pick 'not a refusal|of memory'
  of memory
  $ refused run --n 1000 --isolate $NODE | pick 'not a refusal|a process of this program for each node needs about'
  a process of this program for each node needs about
