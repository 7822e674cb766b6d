  $ . "$TESTDIR/nodes.sh"

A hang or a missing line times out.
  $ hangs() { says "node.wire broke in round|$1" run --n 30 --timeout 2.5 "${@:2}"; }
  $ hangs 'answered 29 of the last 30' $NODE "if now == 2 and me['source']: action = None"
  1: node.wire broke in round | answered 29 of the last 30
  $ hangs 'flush after each' -- bash -c 'cat >/dev/null'
  1: node.wire broke in round | flush after each
  $ hangs 'with no line end' -- bash -c 'printf {}; sleep 60'
  1: node.wire broke in round | with no line end
