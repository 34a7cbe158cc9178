#!/usr/bin/env bash
# Installs what is missing, builds the release and prints the figures of docs/benchmarks.md.
#   scripts/bench.sh native [--data FOLDER] [SECTION]...
#   scripts/bench.sh browser [SECTION]...
set -euo pipefail
cd "$(dirname "$0")/.."
. scripts/toolchain.sh

case ${1:-} in
  native)
    need_rust
    need_python benches/requirements.txt
    cargo build --quiet --release --locked --target-dir target
    python benches/native.py "${@:2}"
    ;;
  browser)
    need_packages
    need_browsers
    scripts/build.sh
    node benches/browser.mjs "${@:2}"
    ;;
  *) fail "usage: scripts/bench.sh native [--data FOLDER] [SECTION]... | browser [SECTION]..." ;;
esac
