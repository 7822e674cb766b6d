Every reader takes gzip as the plain file, also in two members, as `cat` joins them.
  $ quiet run cluster2 --n 300 --trace trace && gossipref plan push --n 9 --json >scenario
  $ echo 3,5 >failed; quiet sweep push --n 9 --seeds 3 -o runs
  $ reads() { { head -c 2 $1 | gzip; tail -c +3 $1 | gzip; } >packed
  > same "gossipref ${2/FILE/packed}" "gossipref ${2/FILE/$1}"; }
  $ each 'reads trace "$it"' 'check FILE' 'check - <FILE' 'diff trace FILE'
  $ reads scenario 'run --scenario FILE' && reads failed 'run push --n 9 --failed FILE' && reads runs 'report FILE -o page'

Damage and excess are refused.
  $ gossipref run cluster2 --n 300 --trace - | gzip >whole.gz
  $ head -c 3000 whole.gz >cut.gz; refused check cut.gz
  cut.gz is a damaged gzip file (it is cut short); copy or compress it again
  $ { head -c -8 whole.gz; printf 12345678; } >bad.gz; refused check bad.gz
  bad.gz is a damaged gzip file (*); copy or compress it again (glob)
  $ head -c 16M /dev/zero | tr '\0' ' ' | gzip >part.gz
  $ for _ in {1..100}; do cat part.gz; done >bomb.gz; refused check bomb.gz
  bomb.gz, line 1: more than the limit of 32 MiB of blank space follows

Other compressions are named.
  $ each 'printf "${it}rest of it" >packed; refused check packed' '\x28\xB5\x2F\xFD' '\xFD7zXZ' BZh9 'PK\3\4'
  packed is compressed with zstd, and only gzip is read; pipe it in from 'zstd -dc', as the file -
  packed is compressed with xz, and only gzip is read; pipe it in from 'xz -dc', as the file -
  packed is compressed with bzip2, and only gzip is read; pipe it in from 'bzip2 -dc', as the file -
  packed is compressed with zip, and only gzip is read; pipe it in from 'unzip -p', as the file -

Invalid JSON gets its place and a hint.
  $ scenario() { printf "$1" >s; refused run --scenario s; }
  $ scenario '{"n": 4, "active": True}'
  s, line 1: not valid JSON in column 20, at 'True}': *; JSON has true, false and null, so from Python use json.dumps (glob)
  $ scenario "\n  {'n': 4}"
  s, line 2: not valid JSON in column 4, at ''n': 4}': *; JSON has double quotes, so from Python use json.dumps (glob)
  $ scenario '{\n "\xC3\xA9": None}'
  s, line 2: not valid JSON in column 7, at 'None}': *; JSON has true, false and null, so from Python use json.dumps (glob)
  $ scenario '{"n": 4, "steps": [],}'
  s, line 1: not valid JSON in column 22, at '}': *; remove the comma before it (glob)
  $ scenario '{"n": 4 "steps": []}'
  s, line 1: not valid JSON in column 9, at '"steps": []}': * (glob)
  $ scenario '{"n": NaN}'
  s, line 1: not valid JSON in column 7, at 'NaN}': *; JSON has no such value, so write a number or null (glob)
  $ gossipref conform -- sh -c "$OURS | sed s/true/True/" | grep -o "at 'True" | uniq
  at 'True
  [1]

Grouped digits are not taken for a list.
  $ sweep='sweep push -o - --seeds'
  $ each 'refused $it' "$sweep 1 --n "{1\,024,65\,536,16..1\,000\,000} "$sweep 1.000 --n 4" \
  > 'lowerbound --n 4,096' 'run push --n 2000 --source 1,024' | sed 's/.*thousands separator.*/named/' | uniq
  named
  $ gossipref $sweep 1 --n 64,128,256 | cut -d, -f2 | xargs
  n 64 128 256

What is no grouped number in a cell of a CSV is none in an option or a list of nodes either.
  $ exits() { echo $it >number; quiet plan push --n $it; echo -n $?; quiet plan push --n 2000 --failed number; echo $?; }
  $ each exits 1024.000 1.500e3 1.5e3 12.00 12.0000 1.000 999.000 1,024 1.024.000 | xargs
  00 00 00 00 00 22 22 22 22

A spreadsheet's errors are not taken for comments.
  $ each 'printf "$it\n" >failed; refused run push --n 9 --failed failed' '3\n#DIV/0!\n5' '3,#DIV/0!,5' \
  > '#N/A\n3' '3\n"#REF!"' 'node;why\n3;x\n#WERT!;y' | sed "s/.*spreadsheet's error.*/named/" | uniq
  named
  $ printf '#SPARE\n3 # down!\n5 #rack-2\n' >failed; gossipref run push --n 9 --failed failed --json | jq .alive
  7
