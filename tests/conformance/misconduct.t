`fails CAUSE ARGUMENT...` is silent if conform fails with that cause, and says how many cases ran.
`script CAUSE SCRIPT OPTION...` does so for a script, in which `good` is a right implementation.
  $ fails() { gossipref conform "${@:2}" >out; (($? == 1)) && grep -qF -- "$1" out && grep -q ' ran in the mode' out || ! cat out; }
  $ script() { echo 'good() { $OURS "$@" 2>/dev/null; };' "$2" >candidate; fails "$1" "${@:3}" -- bash candidate; }

Wrong answers fail with their cause.
  $ fails 'printed nothing' -- true
  $ fails 'printed the scenario back' -- cat
  $ fails 'zero cases' --cases 0 -- $OURS
  $ refused conform -- ./absent
  cannot start './absent': there is no such file; build it first, or check its path
  $ refused conform
  there is no command to judge; give it after --, as in: conform -- ./my-gossip
  $ echo '{"n": 2, "steps": []}' | quiet run --scenario - --trace first
  $ script 'another scenario' 'cat >/dev/null; cat first'
  $ script 'never read' 'cat first'
  $ script 'its n is 3' "sed 's/\"n\": 2/\"n\": 3/' | good"
  $ script "'seed'" "sed 's/\"seed\": \"/&7/' | good"
  $ script 'without a footer' 'good | head -n -1'
  $ script 'another scenario' "sed 's/^    {\"step\".*[^,]$//' | good"
  $ each 'script "exited with code $it" "good; exit $it"' 7 3
  $ script crashed 'good; echo oops >&2; kill -SEGV $$'
  $ each 'script "send log lines to standard error" "$it"' 'echo starting; good' "good; echo '[info] done'" \
  > "echo '[info] starting'; good" "echo '{\"msg\": \"starting\"}'; good"
  $ script "needs 'states'" 'good --level steps'
  $ script "needs 'calls'" 'good --level states' --mode rules

A flaky candidate keeps its first evidence.
  $ anew; script flaky 'echo >>calls; if (($(wc -l <calls) == 3)); then good | head -n -1; else good; fi'
  $ grep -o -- '--repeat.*' out; refused check gossipref-failure/candidate.jsonl
  --repeat 250 -- bash candidate
  gossipref-failure/candidate.jsonl, line 1: the trace ends after its header, without a footer, so it is incomplete

Leaving out steps passes only if the user asks for just the rest.
  $ supports() { echo "good | sed 's/\"supports\":[^]]*/\"supports\":[$1/'"; }; two=$(supports '"seed","recruit"')
  $ script 'left out: absorb,activate,' "$two" --cases 8
  $ script 'left out: pull' "$two" --cases 8 --steps seed,pull
  $ quiet conform --cases 8 --steps seed,recruit -- bash candidate
  $ script INCOMPLETE "$(supports)"
