# shellcheck shell=bash disable=SC2034 # The transcripts use these.
# What the arena's transcripts share. `$NODE STATEMENT` ends a command line with node.py, which runs
# that Python statement before each answer.
PYTHON='/usr/bin/python3 -S'
NODE="-- $PYTHON node.py"

# Goes on in a folder that holds only node.py, so the next finding is saved in gossipref-failure.
afresh() { anew && cp "$TESTDIR/node.py" .; }
afresh

# pick PATTERN: the matches on one line, each once. What the pattern names and is not shown is absent.
pick() {
  { grep -oE -- "$1" || echo 'no match'; } |
    awk '!seen[$0]++ { printf "%s%s", gap, $0; gap = " | " } END { print "" }'
}

# says PATTERN ARGUMENT...: gossipref's exit code, and the matches in its output, which stays in
# `said`. `warns` does the same for its standard error.
says() { gossipref "${@:2}" >said; echo "$?: $(pick "$1" <said)"; }
warns() { errors "${@:2}" >said; echo "$?: $(pick "$1" <said)"; }

# reported FILTER ARGUMENT...: what jq makes of the report of that run.
reported() { gossipref run --json "${@:2}" | jq -c "$1"; }

# in_schema FILE: silent if this array of records is a trace.
in_schema() {
  /usr/bin/python3 -W ignore -m jsonschema --base-uri "file://$SOURCE/traces/schemas/" -i "$1" \
    "$SOURCE/traces/schemas/trace.schema.json" 2>&1
}

# example PATTERN OLD NEW OPTION...: what conform says of the Python example, with OLD replaced.
example() {
  local steps
  steps=$(<"$SOURCE/examples/python/paper_steps.py")
  [[ $steps == *"$2"* ]] || echo "the example has no '$2'"
  echo "${steps//"$2"/"$3"}" >steps.py
  says "$1" conform --nodes "${@:4}" -- /usr/bin/python3 -S steps.py
}

# mended PATTERN BUG ARGUMENT...: the exit code of gossipref on the script BUG; what the command that
# it prints says; and that command's exit code once the script is $GOOD. Three tries show these bugs.
mended() {
  local command
  afresh
  echo "$2" >program
  gossipref "${@:3}" -- bash program &>found
  echo -n "$?, again "
  command=$(printed_command <found | sed 's/--repeat 250/--repeat 3/')
  eval "$command" >said
  echo -n "$?: $(pick "$1" <said)"
  echo "$GOOD" >program
  eval "$command" >said
  echo ", mended $?"
}
GOOD="exec $PYTHON node.py"
printed_command() { sed -nE 's/^repeat: |.*see (it|one) with: //p'; }
