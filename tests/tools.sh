# shellcheck shell=bash
# Installs what tests and benchmarks need. Source it from the top of the project.

TARGET=${CARGO_TARGET_DIR:-$PWD/target}
[[ $TARGET = /* ]] || TARGET=$PWD/$TARGET
TOOLS=$TARGET/tools
export PATH=$TOOLS/bin:$PATH

# Only root gets packages installed; anyone else is told which are missing.
install_packages() {
  if [[ $(id -u) != 0 ]] || ! command -v apt-get >/dev/null; then
    echo "error: install these first (Debian's names): $*" >&2
    exit 1
  fi
  apt-get update -qq
  DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "$@"
}

# need_programs jq=jq mr=myrepos
need_programs() {
  local pair missing=()
  for pair in "$@"; do
    command -v "${pair%%=*}" >/dev/null || missing+=("${pair#*=}")
  done
  [[ ${#missing[@]} = 0 ]] || install_packages "${missing[@]}"
}

# need_python_programs task=go-task-bin==3.54.0
need_python_programs() {
  local pair
  need_programs python3=python3
  python3 -c 'import ensurepip' 2>/dev/null || install_packages python3-venv
  "$TOOLS/python/bin/pip" --version >/dev/null 2>&1 || python3 -m venv --clear "$TOOLS/python"
  mkdir -p "$TOOLS/bin"
  for pair in "$@"; do
    "$TOOLS/python/bin/pip" install --quiet --disable-pip-version-check "${pair#*=}"
    # Linking single programs keeps this Python from shadowing the user's.
    ln -sf "$TOOLS/python/bin/${pair%%=*}" "$TOOLS/bin/"
  done
}
