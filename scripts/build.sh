#!/usr/bin/env bash
# Installs what is missing and builds the site into dist/, its archive, and the command target/release/premarshal.
#   --page   the site alone
#   --draft  the site alone, unoptimised: quick to build and slow to solve
set -euo pipefail
cd "$(dirname "$0")/.."
. scripts/toolchain.sh

mode=${1:-all}
[[ $mode =~ ^(all|--page|--draft)$ ]] || fail "usage: scripts/build.sh [--page | --draft]"
need_page_tools
# Trunk runs offline, so that it uses the tools above and downloads none of its own.
for_wasm cargo fetch --quiet --locked

if [ "$mode" = --draft ]; then
  for_wasm trunk build --offline --log warn
  exit
fi
# Trunk would run wasm-opt again even if nothing has changed, which takes minutes.
fingerprint() {
  find src style site scripts .cargo index.html Trunk.toml Cargo.toml Cargo.lock dist -type f ! -name 'LICENSE-*' -exec cksum {} + 2>/dev/null |
    sort | cksum
}
if [ "$(fingerprint)" != "$(cat target/page-fingerprint 2>/dev/null)" ]; then
  say "building the page into dist/"
  for_wasm trunk build --offline --release --log warn
  fingerprint >target/page-fingerprint
fi
cp LICENSE-MIT LICENSE-APACHE dist/
[ "$mode" = all ] || exit 0

say "packing the site into target/premarshal-site.tar.gz"
tar -czf target/premarshal-site.tar.gz -C dist .
say "building target/release/premarshal"
cargo build --release --locked --target-dir target
