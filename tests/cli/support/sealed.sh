# shellcheck shell=bash
# Sourced by each Taskfile scenario: moves to an empty folder with a home of its own, and defines `core`.

SCRATCH=$(mktemp -d)
trap 'rm -rf "$SCRATCH"' EXIT
mkdir "$SCRATCH/home" "$SCRATCH/work"
printf '[user]\nname = Test\nemail = test@example.org\n[init]\ndefaultBranch = main\n' >"$SCRATCH/home/.gitconfig"
cd "$SCRATCH/work" || exit

sealed() {
  env -i PATH="$PATH" HOME="$SCRATCH/home" GIT_CONFIG_NOSYSTEM=1 "$@"
}

core() {
  sealed "${CORE:?set CORE to the binary to test}" "$@"
}

git() {
  sealed git "$@"
}

# expect EXIT_CODE JQ_CONDITION ARGUMENTS…
expect() {
  local wanted=$1 condition=$2 code=0
  shift 2
  core --json "$@" >"$SCRATCH/stdout" 2>"$SCRATCH/stderr" || code=$?
  # Slurping proves that there is exactly one document.
  if [[ $code != "$wanted" ]] || ! jq --exit-status --slurp "length == 1 and (.[0] | $condition)" "$SCRATCH/stdout" >/dev/null; then
    echo "core $*: wanted exit $wanted and $condition; got exit $code" >&2
    cat "$SCRATCH/stdout" "$SCRATCH/stderr" >&2
    exit 1
  fi
}
