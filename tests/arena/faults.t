  $ . "$TESTDIR/nodes.sh"

A lost call is paid for and brings nothing, and no loss changes nothing.
  $ reported '{verdict, informed, calls, lost_calls, messages, bits}' --n 10 --loss 1 --max-rounds 3 --rumor-bits 5 $NODE
  {"verdict":"miss","informed":1,"calls":30,"lost_calls":30,"messages":3,"bits":15}
  [3]
  $ figures() { reported '[.digest, .rounds, .calls, .bits, .lost_calls, .crashed, .push_pull]' thrift --n 300 "$@"; }
  $ same figures 'figures --loss 0'

The push-pull beside a run meets the faults too.
  $ faults='--n 300 --loss 0.1 --crash 0.2@2-4 --partition 3-4'; costs='[.rounds_to_inform, .calls, .bits]'
  $ { reported ".push_pull | $costs" thrift $faults; reported "$costs" push-pull $faults; } | uniq -c
        2 [null,2755,8595]
  [3]
  $ reported '{alive, crashed, lower_bound}' thrift $faults
  {"alive":240,"crashed":60,"lower_bound":null}

A miss says that no informed node survived.
  $ each 'reported "[.miss, .cut, .rounds < 4]" thrift --n 20 $it' '--crash 1@1' '--crash-busiest 1@1 --source 0' '--crash-busiest 99@3'
  ["no informed node survived: all that had the rumor have crashed",false,true]
  [3] --crash 1@1
  ["no informed node survived: all that had the rumor have crashed",false,true]
  [3] --crash-busiest 1@1 --source 0
  ["no informed node survived: all that had the rumor have crashed",false,true]
  [3] --crash-busiest 99@3

Only a fault that comes too late gets a note.
  $ each 'errors run thrift --n 9 --crash 0.5@$it' 500 2
  note: the run ended after round 5, before the fault in round 500

Faults that make no sense are refused.
  $ each 'refused run thrift --n 9 --$it' 'loss 1.5' loss=-0.1 'crash 0.1'{,@8-3,@0} 'partition '{3-100001,1-2-3} 'crash-busiest 0.5@3'
  --loss '1.5' needs a share from 0 to 1; write SHARE[@A-B], such as 0.05
  --loss '-0.1' needs a share from 0 to 1; write SHARE[@A-B], such as 0.05
  --crash '0.1' needs an @ and a round; write SHARE@A-B, such as 0.1@3-8
  --crash '0.1@8-3' needs rounds from 1 to 100000, the earlier first; write SHARE@A-B, such as 0.1@3-8
  --crash '0.1@0' needs rounds from 1 to 100000, the earlier first; write SHARE@A-B, such as 0.1@3-8
  --partition '3-100001' needs rounds from 1 to 100000, the earlier first; write A-B, such as 3-8
  --partition '1-2-3' needs rounds from 1 to 100000, the earlier first; write A-B, such as 3-8
  --crash-busiest '0.5@3' needs a whole number of nodes; write K@A-B, such as 4@6
  $ each 'refused run --n 9 --loss 0.1 $it' median-counter 'push --engine fast' 'push --hide-n'
  median-counter's calls carry both ways, which those of a node program do not; so it cannot be one, or meet faults
  the fast engine knows no faults; leave --engine out
  --hide-n is for node programs, and a plan is none; leave it out, or give a command after --
  $ file() { echo "{\"n\": 4, $1}" >s; refused run --scenario s; }
  $ file '"algorithm": "thrift", "arena": {"faults": {"los": 0.1}}'
  s, line 1: unknown key 'los' in 'arena.faults'; did you mean 'loss'? use one of: lost_calls, crashes, loss, crash, crash_busiest, partition, capacity
  $ file '"algorithm": "thrift", "arena": {"faults": {"crashes": [{"round": 1, "node": 4}]}}'
  s, line 1: 'arena.faults.crashes[0].node' is 4; it must be a node ID, a whole number in 0..3
  $ file '"algorithm": "thrift", "faults": {}'
  s, line 1: faults go under 'arena', as in "arena": {"faults": {"loss": 0.05}}
  $ file '"algorithm": "mine", "arena": {}'
  s, line 1: the scenario has no steps, and names no node program of ours; give yours after --
  $ file '"steps": ["pull"], "joined": [1], "arena": {}'
  s, line 1: a run of node programs has the goal 'informed', and no steps, clusters, flags or spelled-out chance; any other run has version 1
  $ refused conform --scenario s -- true
  s, line 1: this scenario is for node programs, and only 'run' and 'fuzz' take it
