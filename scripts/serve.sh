#!/usr/bin/env bash
# Installs what is missing, builds the page and serves it on loopback. Usage: scripts/serve.sh [PORT]
set -euo pipefail
cd "$(dirname "$0")/.."
scripts/build.sh --page
exec node scripts/serve.mjs "$@"
