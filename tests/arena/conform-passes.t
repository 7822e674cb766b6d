  $ skip_under_sanitizers; . "$TESTDIR/nodes.sh"

Beyond a few hundred nodes, cases take long and run no other code.
  $ usual() { [[ -v GOSSIPREF_FULL ]] || echo --max-n 100 --cases $1; }

The reference passes, in one process and another for locality. So does the Python example.
  $ says 'verdict: \w+|all [0-9]+ invariants|unchecked' conform --nodes $(usual 200) -- sh -c 'echo >>starts; exec gossipref node'
  0: all 37 invariants | verdict: PASS
  $ wc -l <starts
  2
  $ example 'verdict: \w+' '' '' $(usual 60)
  0: verdict: PASS
