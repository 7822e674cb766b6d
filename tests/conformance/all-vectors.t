The vectors hold the edges in small files.
  $ skip_unless test -v GOSSIPREF_FULL
  $ quiet vectors -o v && find v -size +2M && (($(du -sm --apparent-size v | cut -f1) < 50))
  $ each 'test -e ${it%%.*}.expected.jsonl' v/*.scenario.json
  $ mkdir last; (cd v; tail -n 8 SHA256SUMS | tee ../last/SHA256SUMS | cut -c 67- | xargs cp -t ../last)
  $ gossipref conform --vectors last --shrink-time 0 -- planted_bug time-wraps:recruit:16 | grep -o 'failed vector'
  failed vector
  [1]
  $ each 'gossipref run --scenario $it --engine fast --fan-in --level steps --trace - | tail -n 1 |
  > cmp - ${it%%.*}.footer.json' last/*.large-scenario.json
