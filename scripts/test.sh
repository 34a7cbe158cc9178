#!/usr/bin/env bash
# Installs what is missing, then runs every linter and test, or only the parts named.
set -euo pipefail
cd "$(dirname "$0")/.."
. scripts/toolchain.sh

export CARGO_TARGET_DIR=$ROOT/target

# Each part's tools are checked before anything is compiled, so that a wrong one costs no wait.
tools_for() {
  case $1 in
    lint) need_rust_linters; need_packages; need_python tests/requirements.txt; need_wasm_target; need_actionlint ;;
    native) need_python tests/requirements.txt ;;
    scripts) need_packages; has curl || apt_install curl ;;
    browser) need_packages; need_browsers ;;
    install) has git || apt_install git ;;
    *) fail "usage: scripts/test.sh [lint | scripts | native | browser | install]..." ;;
  esac
}

test_lint() {
  cargo fmt --check
  cargo clippy --quiet --locked --all-targets -- -D warnings
  for_wasm cargo clippy --quiet --locked --target $WASM --all-features --all-targets -- -D warnings
  npx eslint .
  for project in . site site/offline; do npx tsc --project $project; done
  node scripts/check-css.mjs style/*.css site/*.css
  ruff format --check --quiet
  ruff check --quiet
  mypy --no-error-summary
  shellcheck --external-sources scripts/*.sh .ci/run
  actionlint
}

test_scripts() {
  node --test scripts/tests/*.test.mjs
}

test_native() {
  cargo test --locked
  python -m unittest discover tests/highs
}

# The release build of the page. The command checks what the page saves.
test_browser() {
  scripts/build.sh --page
  cargo test --quiet --locked --no-run
  npx playwright test
}

# The command is installed from the package and from a git URL, and each copy solves a block outside the checkout.
test_install() {
  outside=$(mktemp -d)
  trap 'rm -rf "$outside"' EXIT
  cargo package --quiet --locked --allow-dirty --no-verify
  local crate source
  crate=target/package/$(cargo pkgid | sed 's/.*[#@]/premarshal-/').crate
  # The folder is named by the package's content, so that only a changed one is compiled again.
  source=target/install/package/$(cksum <"$crate" | tr ' ' -)
  if [ ! -d "$source" ]; then
    rm -rf "target/install/package"
    mkdir -p "$source"
    tar -xzf "$crate" -C "$source" --strip-components 1
  fi
  # A target folder of their own keeps these builds from replacing the tested one.
  local install=(cargo install --quiet --locked --debug --target-dir "$ROOT/target/install")
  "${install[@]}" --root "$outside/package" --path "$source"
  "${install[@]}" --root "$outside/git" --git "file://$ROOT"
  for copy in package git; do
    (
      cd "$outside/$copy"
      bin/premarshal generate --bays 4 >block.json
      bin/premarshal solve block.json --json --time-limit 2 >plan.json
      bin/premarshal check plan.json
    )
  done
}

need_rust
[ $# -gt 0 ] || set -- lint scripts native browser install
for part in "$@"; do tools_for "$part"; done
for part in "$@"; do
  say "testing: $part"
  "test_$part"
done
say "passed: $*"
