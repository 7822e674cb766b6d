The fast engine passes, with a list of what could not be checked.
  $ gossipref conform $(cases 700) -- $OURS --engine fast --fan-in | grep -oE 'PASS|not checked: model.failed-silent'
  not checked: model.failed-silent
  PASS

The JavaScript example passes.
  $ gossipref conform $(cases 100) -- node "$SOURCE/examples/javascript/gossip.js" | grep -oE 'PASS|checked: all'
  checked: all
  PASS
