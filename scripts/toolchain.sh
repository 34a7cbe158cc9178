# Sourced by the other scripts: finds or installs what a build needs, and says what it installs.
# Tools go to a user cache outside the checkout, so a second clone or a second run installs nothing.
# shellcheck shell=bash

ROOT=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
CACHE=${PREMARSHAL_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/premarshal}
TOOLS=$CACHE/tools/bin
WASM=wasm32-unknown-unknown
RUST_VERSION=$(sed -n 's/^rust-version = "\(.*\)"/\1/p' "$ROOT/Cargo.toml")
NODE_VERSION=20
PYTHON_VERSION=3.11
TRUNK_VERSION=0.21.14
BINARYEN_VERSION=132.0.0
ACTIONLINT_VERSION=1.7.12
# The command must be the same version as the crate.
BINDGEN_VERSION=$(sed -n 's/^wasm-bindgen = .*"=\([0-9.]*\)".*/\1/p' "$ROOT/Cargo.toml")
export PATH="$TOOLS:$CACHE/node/node_modules/.bin:$CACHE/binaryen/node_modules/.bin:$PATH"

say() { printf 'premarshal: %s\n' "$*" >&2; }
fail() { say "$*"; exit 1; }
has() { command -v "$1" >/dev/null 2>&1; }

# shellcheck source=scripts/prebuilt.sh
. "$ROOT/scripts/prebuilt.sh"

apt_install() {
  has apt-get || fail "install these with your package manager, then run this again: $*"
  say "installing Debian packages: $*"
  local as_root=(env DEBIAN_FRONTEND=noninteractive)
  [ "$(id -u)" = 0 ] || as_root=(sudo "${as_root[@]}")
  "${as_root[@]}" apt-get update -qq >&2
  "${as_root[@]}" apt-get install -y -qq --no-install-recommends "$@" >&2
}

# Whether version $1 is $2 or later.
at_least() { [ "$(printf '%s\n' "$1" "$2" | sort -V | head -1)" = "$2" ]; }

need_rust() {
  has cargo || fail "Rust is missing. Install it with rustup, then run this again."
  local found
  found=$(rustc --version | cut -d' ' -f2)
  at_least "$found" "$RUST_VERSION" || fail "Rust $RUST_VERSION or later is needed, and this is $found. Run: rustup update"
}

need_node() {
  has npm || apt_install nodejs npm
  at_least "$(node --version | tr -d v)" $NODE_VERSION && return
  say "installing Node.js $NODE_VERSION into $CACHE, since $(node --version) is too old"
  npm install --loglevel=error --no-audit --no-fund --prefix "$CACHE/node" "node@$NODE_VERSION" >&2
  hash -r
  at_least "$(node --version | tr -d v)" $NODE_VERSION || fail "install Node.js $NODE_VERSION or later, then run this again."
}

need_rust_linters() {
  cargo fmt --version >/dev/null 2>&1 && cargo clippy --version >/dev/null 2>&1 && return
  has rustup || fail "install rustfmt and clippy, then run this again."
  rustup component add rustfmt clippy >&2
}

# Sets WASM_ENV, the environment in which cargo can build for wasm32.
need_wasm_target() {
  need_rust
  WASM_ENV=("CARGO_TARGET_DIR=$ROOT/target/web")
  [ -d "$(rustc --print target-libdir --target $WASM)" ] && return
  if [ ! -d "$(debian_sysroot)" ]; then
    say "adding the $WASM target with rustup"
    has rustup && rustup target add $WASM >&2 && return
    say "rustup cannot add it, so Debian's Rust will build the page"
    build_debian_sysroot
  fi
  mkdir -p "$CACHE/debian-bin"
  for tool in cargo rustc cargo-clippy clippy-driver; do ln -sf "/usr/bin/$tool" "$CACHE/debian-bin/$tool"; done
  WASM_ENV+=(
    "PATH=$CACHE/debian-bin:$PATH"
    RUSTC=/usr/bin/rustc
    "CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_RUSTFLAGS=--sysroot=$(debian_sysroot)"
    CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER=wasm-ld-22
  )
}

# Keyed on the compiler, since Debian's version moves.
debian_sysroot() {
  echo "$CACHE/sysroot-$({ has wasm-ld-22 && /usr/bin/rustc -V || echo none; } 2>/dev/null | cksum | cut -d' ' -f1)"
}

build_debian_sysroot() {
  apt_install rustc-web rust-web-src cargo-web rust-web-clippy lld-22
  say "building the standard library for $WASM into $CACHE"
  local crate libs
  mkdir -p "$CACHE"
  crate=$(mktemp -d "$CACHE/std.XXXXXX")
  libs=$crate/sysroot/lib/rustlib/$WASM/lib
  mkdir -p "$crate/src" "$libs"
  touch "$crate/src/lib.rs"
  printf '[package]\nname = "empty"\nedition = "2021"\n[profile.release]\npanic = "abort"\n[workspace]\n' >"$crate/Cargo.toml"
  # The test crate is there so that clippy can check the tests for wasm too.
  (cd "$crate" && RUSTC=/usr/bin/rustc RUSTC_BOOTSTRAP=1 RUSTFLAGS=-Cembed-bitcode=yes \
    /usr/bin/cargo build --quiet --release -Zbuild-std=std,panic_abort,test --target $WASM --target-dir target)
  cp "$crate/target/$WASM/release/deps/"*.{rlib,rmeta} "$libs"
  rm -rf "$(debian_sysroot)"
  mv "$crate/sysroot" "$(debian_sysroot)"
  rm -rf "$crate"
}

# need_rust_tool PROGRAM VERSION CRATE [OPTION OF CARGO INSTALL]...
need_rust_tool() {
  find_prebuilt "$1" "$2" "$3" && return
  say "compiling $1 $2 into $CACHE, since no prebuilt one can be had. This takes minutes."
  # --force replaces a prebuilt one of another version, which cargo does not know as its own.
  cargo install --quiet --force --root "$CACHE/tools" --debug --bin "$1" "${@:4}" "$3@$2"
  hash -r
}

need_actionlint() {
  find_prebuilt actionlint $ACTIONLINT_VERSION actionlint || fail "put actionlint $ACTIONLINT_VERSION on PATH, then run this again."
}

need_page_tools() {
  need_wasm_target
  need_node
  need_rust_tool wasm-bindgen "$BINDGEN_VERSION" wasm-bindgen-cli
  need_rust_tool trunk $TRUNK_VERSION trunk --locked --no-default-features
  if ! reports_version wasm-opt "${BINARYEN_VERSION%%.*}"; then
    say "installing wasm-opt $BINARYEN_VERSION into $CACHE"
    npm install --loglevel=error --no-audit --no-fund --prefix "$CACHE/binaryen" "binaryen@$BINARYEN_VERSION" >&2
  fi
}

# Runs a command, such as cargo or trunk, with the wasm32 toolchain. A plain RUSTFLAGS would lose the sysroot.
for_wasm() { env -u RUSTFLAGS "${WASM_ENV[@]}" "$@"; }

need_browsers() {
  [ -n "${CHROMIUM:-}" ] || has chromium || has chromium-browser || has google-chrome || apt_install chromium
  [ -n "${FIREFOX:-}" ] || has firefox-esr || has firefox || apt_install firefox-esr
  # Safari's engine is driven as WebKitGTK, which only Linux has.
  [ "$(uname)" != Linux ] || { has WebKitWebDriver && has xvfb-run; } || apt_install webkit2gtk-driver xvfb xauth
}

need_packages() {
  need_node
  if ! cmp -s "$ROOT/package-lock.json" "$ROOT/node_modules/.installed"; then
    say "installing the npm packages of package.json into node_modules/"
    (cd "$ROOT" && npm ci --loglevel=error --no-audit --no-fund --prefer-offline >&2 && cp package-lock.json node_modules/.installed)
  fi
}

# Puts on PATH a Python environment with the packages of a requirements file.
need_python() {
  local environment
  environment=$CACHE/python-$(cksum <"$1" | cut -d' ' -f1)
  if [ ! -e "$environment/installed" ]; then
    python3 -c 'import ensurepip' 2>/dev/null || apt_install python3 python3-venv
    at_least "$(python3 --version | cut -d' ' -f2)" $PYTHON_VERSION || fail "install Python $PYTHON_VERSION or later, then run this again."
    say "installing the Python packages of $1 into $CACHE"
    python3 -m venv --clear "$environment"
    "$environment/bin/pip" install --quiet --requirement "$1"
    touch "$environment/installed"
  fi
  export PATH="$environment/bin:$PATH"
}
