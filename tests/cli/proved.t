A run says what is proved of it.
  $ run='gossipref run cluster1 --n 2^20 --engine fast --profile proved'
  $ $run | grep -oE '^proved:.*|verdict: OK'
  proved:  Theorem 9: this plan leaves a node uninformed with a chance of at most 1/1048576
  verdict: OK
  $ $run --json | jq '1 / .proved_miss_bound'
  1048576
  $ errors plan cluster1 --n 2^20 --profile proved --assume-n 2e6
  $ $run --fail 0.01 2>error | grep ^proved:; grep -o 'tolerates no failed node' error
  proved:  no theorem covers this run, since nodes have failed
  tolerates no failed node
  $ each 'gossipref run $it --n 99 --json | grep -o ".proved_miss_bound.: null"' cluster1 'push --profile proved' thrift | uniq
  "proved_miss_bound": null

An own plan is sent to the prover.
  $ echo '{"n": 9, "steps": ["pull"]}' >s; gossipref run --scenario s | grep -o 'scripts/prove.*FILE'
  scripts/prove --plan FILE

Only --tolerate chooses the tolerant plan.
  $ plan='plan cluster2 --n 2^24 --profile proved'
  $ lengths() { each 'gossipref $plan $it | tail -1' "$@" | uniq; }
  $ lengths '--tolerate 1/8' '--tolerate 1e-6' '--fail 0.1 --tolerate 0.1'
  46 steps, 63 rounds
  $ lengths '' '--fail 0.1' '--tolerate 0' '--fail 0.3 --tolerate 0.3'
  38 steps, 58 rounds
  $ errors $plan --tolerate 1/8 --fail 1e-6
  $ errors $plan --tolerate 1/8 --fail 1/8
  warning: this plan may miss in more than 1 of 10,000 runs: its theorem lets it leave out 87381 of the survivors
  $ errors $plan --tolerate 1/8 --fail 0.2
  warning: this plan may miss in more than 1 of 10,000 runs: more nodes fail than it tolerates

Where nothing is proved, three commands refuse the profile in the same words.
  $ unproved() { each "refused \$it $* --profile proved" plan run 'sweep --seeds 1 -o runs.csv' | uniq; }
  $ unproved cluster1 --n 1
  the proof for cluster1 holds from n = 2^20 = 1048576, * (glob)
  $ unproved cluster1 --n 1048575
  the proof for cluster1 holds from n = 2^20 = 1048576, * (glob)
  $ unproved cluster2 --n 16777215
  the proof for cluster2 holds from n = 2^24 = 16777216, * (glob)
  $ unproved cluster1 --n 2^20 --tolerate 0.1
  the proof for cluster1 tolerates no failed node; leave --tolerate out
  $ unproved cluster2 --n 2^23 --tolerate 1/8
  the proof for cluster2 holds from n = 2^24 = 16777216, * (glob)
  $ unproved cluster2 --n 2^24 --tolerate 0.126
  the proof for cluster2 tolerates a share of up to 1/8, which is 2097152 of these nodes; tolerate less, or use the profile practical
  $ unproved cluster3 --n 8388607 --delta 2048
  the proof for cluster3 holds from n = 2^23 = 8388608, * (glob)
  $ unproved cluster3 --n 2^23
  the proof for cluster3 needs a delta from 2048 to 16383 * (glob)
  $ unproved cluster3 --n 2^23 --delta 2047
  the proof for cluster3 needs a delta from 2048 to 16383 * (glob)
  $ unproved cluster3 --n 2^23 --delta 16384
  the proof for cluster3 needs a delta from 2048 to 16383 * (glob)
  $ unproved cluster3 --n 2^23 --delta 2048 --tolerate 0.1
  the proof for cluster3 tolerates no failed node; leave --tolerate out
  $ unproved cluster-push-pull --n 2^24 --delta 8191
  the proof for cluster-push-pull needs a delta from 8192 to 32767 * (glob)

`lowerbound` gives the bound where it says something.
  $ bound() { gossipref lowerbound --json "$@" | jq -c '[.] | flatten | map(.proved_rounds, .proved_success_bound + 0)'; }
  $ bound --n 512 --rounds 2 && bound --n 512 --rounds 3 && bound --n 2,16,128,256,2^15,2^16
  [2,0.5]
  [1,0.03125]
  [0,1,0,0.25,0,0.03125,1,0.0625,1,0.00048828125,2,0.00390625]
  $ gossipref lowerbound --n 256 | grep -o 'T = 1 informs.*'
  T = 1 informs all with a chance of at most 0.0625
