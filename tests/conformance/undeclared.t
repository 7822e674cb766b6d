The failure of a step that the candidate does not declare can be repeated.
  $ skip_under_sanitizers; echo "planted_bug median-counts-ties | sed 's/\"supports\":[^]]*],//'" >candidate
  $ gossipref conform --steps median-counter --shrink-time 0 --json -- bash candidate >said
  [1]
  $ eval "$(jq -r .failure.repeat said)" | grep -oE 'median.counter broke|FAIL. 1 case ran'
  median.counter broke
  FAIL. 1 case ran
  [1]
