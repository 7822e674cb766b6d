# shellcheck shell=bash
# Compiling the Coq files, for scripts/prove and scripts/break-proofs.

# The files of proofs/ that state the theorems.
# shellcheck disable=SC2034
theorem_files=(Theorems Chances PaperLemmas LowerBounds)

# copy_proofs FOLDER: compiled files stay there, and are remade only where a source has changed.
copy_proofs() {
  local folder=$1 file
  mkdir -p "$folder"/{Spec,Lemmas,Probability}
  for file in "$folder"/{,Spec/,Lemmas/,Probability/}*.v; do
    [[ -e ${root:?}/proofs/${file#"$folder"/} ]] || rm -f "$file" "${file}o"
  done
  for file in "$root"/proofs/{,Spec/,Lemmas/,Probability/}*.v; do
    cmp -s "$file" "$folder/${file#"$root"/proofs/}" || cp "$file" "$folder/${file#"$root"/proofs/}"
  done
}

# compile_proofs FOLDER [MAKE_ARGUMENT...]: a warning is an error, unless it says that a newer Coq
# prefers another name, which the older one lacks.
compile_proofs() (
  cd "$1" || exit
  coq_makefile -R . Gossip -arg -w -arg +default,-deprecated -o Makefile ./*.v {Spec,Lemmas,Probability}/*.v
  make --silent --no-print-directory --jobs "$(nproc)" "${@:2}"
)
