# shellcheck shell=bash disable=SC2154 # `each` sets $it.
# Every command that writes a file.

# writers COMMAND: runs it for each of them in an empty folder, with the right file in `plain`.
writers() {
  each "anew; quiet run cluster2 --n 200 --trace t.jsonl && writer=\$it && to plain >/dev/null && $1" \
    'run cluster2 --n 200 --trace PATH' 'view t.jsonl -o PATH' 'lowerbound --n 16 --seeds 2 -o PATH' \
    'sweep push --n 9 --seeds 3 --threads 1 -o PATH' "conform --cases 10 --steps seed --junit PATH -- $OURS"
}

# to PATH: has the present writer write there. Redirections may follow the path.
to() { eval "gossipref ${writer/PATH/"$1"}"; }

# The times in a JUnit file differ from run to run.
untimed() { sed 's/ time="[^"]*"//g' "$@"; }
is_plain() { untimed "$@" | cmp - <(untimed plain); }
