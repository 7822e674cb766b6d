# shellcheck shell=bash
# Installing and building, for the other scripts. Everything here writes to standard error only.

root=$(cd "$(dirname "$(readlink -f "${BASH_SOURCE[0]}")")/.." && pwd)

is_present() {
  local kind=$1 what=$2 folder
  case $kind in
    command) command -v "$what" >/dev/null ;;
    file) compgen -G "$what" >/dev/null ;;
    python) /usr/bin/python3 -c "import $what" 2>/dev/null ;;
    ocaml) [[ -e $(ocamlfind query "$what" 2>/dev/null)/$what.cmxa ]] ;;
    header)
      local -a extra
      IFS=: read -ra extra <<<"${CPATH:-}"
      for folder in /usr/include /usr/local/include "${extra[@]}"; do
        [[ -e $folder/$what ]] && return 0
      done
      return 1
      ;;
  esac
}

is_debian() {
  command -v apt-get >/dev/null && grep -qiE '^ID(_LIKE)?=.*(debian|ubuntu)' /etc/os-release 2>/dev/null
}

stop_for_missing() {
  local reason=$1
  shift
  echo "gossipref: $reason. Install these Debian packages, or their equivalents, and try again: $*" >&2
  exit 2
}

# require GROUP...: installs what those groups of packages.txt lack.
require() {
  local -a missing=() as_root=()
  local group package kind what
  while read -r group package kind what; do
    [[ -n $package && " $* " == *" $group "* ]] || continue
    is_present "$kind" "$what" || missing+=("$package")
  done <"$root/scripts/packages.txt"
  ((${#missing[@]} > 0)) || return 0

  is_debian || stop_for_missing "this is not Debian or Ubuntu" "${missing[@]}"
  if ((EUID != 0)); then
    as_root=(sudo)
    sudo -n true 2>/dev/null || { [[ -t 2 ]] && command -v sudo >/dev/null && sudo -v; } ||
      stop_for_missing "there is no right to install packages" "${missing[@]}"
  fi
  echo "gossipref: installing ${missing[*]}" >&2
  local -a apt=("${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get -qq -o DPkg::Lock::Timeout=300)
  "${apt[@]}" update >&2 </dev/null || echo "gossipref: going on with the package lists as they are" >&2
  "${apt[@]}" install -y --no-install-recommends "${missing[@]}" >&2 </dev/null ||
    stop_for_missing "apt-get failed" "${missing[@]}"
}

# configure FOLDER CMAKE_OPTION...
configure() {
  local folder=$root/$1
  shift
  [[ -e $folder/CMakeCache.txt ]] || set -- -G Ninja -DCMAKE_UNITY_BUILD=ON -DCMAKE_UNITY_BUILD_BATCH_SIZE=0 "$@"
  cmake -S "$root" -B "$folder" --log-level=WARNING "$@" >&2 </dev/null
}

# build FOLDER [TARGET...]: says nothing if there is nothing to do.
build() {
  local folder=$root/$1
  shift
  cmake --build "$folder" --parallel "$(nproc)" --target "${@:-all}" </dev/null 2>&1 |
    sed -u '/^ninja: no work to do/d; /Re-checking globbed/d; /Built target/d' >&2
}

# Builds build/gossipref. Several copies may start at once, so they take turns. Warnings are errors,
# so that scripts/test has nothing to compile again; but a compiler that finds one stops no user.
build_program() {
  mkdir -p "$root/build"
  (
    if command -v flock >/dev/null; then flock 9; fi
    require build
    [[ -e $root/build/build.ninja || -e $root/build/Makefile ]] ||
      configure build -DCMAKE_BUILD_TYPE=Release -DGOSSIPREF_WERROR=ON || exit 2
    build build gossipref 2>&1 | tee "$root/build/.log" >&2 && exit
    grep -q -- '\[-Werror' "$root/build/.log" || exit 2
    echo "gossipref: this compiler has warnings; building again without -Werror" >&2
    configure build -DGOSSIPREF_WERROR=OFF && build build gossipref || exit 2
  ) 9>"$root/build/.lock"
}
