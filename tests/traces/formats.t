A stored trace must open in every later release, so a rewrite of the samples leaves these copies alone.
  $ cp "$TESTDIR"/version-1/*.jsonl .
  $ each 'quiet $it.jsonl' {check,replay}\ {refused-merge.calls,every-step.{calls,states,steps},baselines.calls}
  [3] check refused-merge.calls
  [3] replay refused-merge.calls

The trace in the docs replays.
  $ grep '^{"record"' "$SOURCE/docs/lookup/traces.md" | grep -v '"arena"' | quiet replay -

The schemas hold the real output, and refuse the wrong.
  $ anew; schemas=$SOURCE/traces/schemas python='/usr/bin/python3 -W ignore'
  $ valid() { $python -m jsonschema --base-uri "file://$schemas/" $(printf ' -i %s' "${@:2}") "$schemas/$1.schema.json" 2>&1; }
  $ cp "$SOURCE"/traces/samples/*.json{,l} "$TESTDIR/version-2/faults.json" .; each 'jq -s . $it >$it.array' *.jsonl
  $ each 'gossipref plan $it --n 500 --fail 0.1 --rumor-bits 9 --json >plan-${it%% *}.json' \
  > cluster1 cluster2 'cluster-push-pull --delta 64' sprint median-counter
  $ seq 0 2 19999 >failed; gossipref run push-pull --n 20000 --failed failed --level steps --trace - | jq -s . >more.array
  $ grep -q '"more"' more.array && jq -s . "$TESTDIR"/version-3/*.jsonl >faults.array
  $ valid scenario *.json && valid trace *.array
  $ echo '{"n": 2, "steps": [{"step": "resize"}]}' >bad; valid scenario bad | grep -o 'is not valid'
  is not valid
  [1]
  $ jq '.[1].round = 0' refused-merge.*.array >bad; valid trace bad | grep -o 'is not valid'
  is not valid
  [1]

They find each other by their IDs: the validator is handed both, and is not told where they lie.
  $ gossipref run push --n 4 --trace - | jq -s . >run.json
  $ $python -c 'import json, sys, jsonschema
  > run, trace, scenario = (json.load(open(name)) for name in sys.argv[1:])
  > resolver = jsonschema.RefResolver.from_schema(trace, store={scenario["$id"]: scenario})
  > jsonschema.validate(run, trace, resolver=resolver)' run.json "$schemas"/{trace,scenario}.schema.json 2>&1

They take a null wherever the reader does.
  $ echo '{"n": 3, "clusters": [{"leader": 0}], "steps": [{"step": "share"},
  > {"step": "check-growth", "from": 1, "factor": "3/2"}]}' >whole
  $ jq --slurpfile s "$schemas/scenario.schema.json" '($s[0].properties | map_values(null)) + .
  > | .clusters[0] += {followers: null, active: null} | .steps[0].senders = null
  > | .steps[1].size = null | .steps[] += {comment: null, procedure: null}' whole >nulls
  $ same 'gossipref run --scenario '{nulls,whole} && valid scenario nulls
