# Sourced by toolchain.sh: gets a program of an exact version without compiling it.
# Each route puts the program in $TOOLS only once it has run and reported that version. Otherwise it says why, and fails.
# shellcheck shell=bash

# Where the makers publish. Empty turns these downloads off.
RELEASES=${PREMARSHAL_RELEASES-https://github.com}

reports_version() {
  local whole_version="(^|[ v])${2//./\\.}([[:space:]]|\$)"
  [[ $("$1" --version 2>/dev/null) =~ $whole_version ]]
}

# This machine as Rust names it. The musl builds run on any Linux, however old its C library.
release_target() {
  case $(uname -sm) in
    "Linux x86_64") echo x86_64-unknown-linux-musl ;;
    "Linux aarch64") echo aarch64-unknown-linux-musl ;;
    "Darwin x86_64") echo x86_64-apple-darwin ;;
    "Darwin arm64") echo aarch64-apple-darwin ;;
    *) return 1 ;;
  esac
}

# Sets `archive` and `checksums`, the paths under $RELEASES of version $2 of program $1.
find_release() {
  local target platform
  target=$(release_target) || return
  case $1 in
    trunk)
      archive=trunk-rs/trunk/releases/download/v$2/trunk-$target.tar.gz
      checksums=$archive.sha256
      ;;
    wasm-bindgen)
      archive=wasm-bindgen/wasm-bindgen/releases/download/$2/wasm-bindgen-$2-${target/aarch64-unknown-linux-musl/aarch64-unknown-linux-gnu}.tar.gz
      checksums=$archive.sha256sum
      ;;
    actionlint)
      platform=$(uname -sm | tr '[:upper:] ' '[:lower:]_' | sed 's/x86_64/amd64/; s/aarch64/arm64/')
      archive=rhysd/actionlint/releases/download/v$2/actionlint_$2_$platform.tar.gz
      checksums=${archive%/*}/actionlint_$2_checksums.txt
      ;;
  esac
}

# Gives up within seconds on a network that hangs, and lets a slow one finish.
download() {
  curl --fail --silent --show-error --location --proto-redir =https --connect-timeout 5 --speed-limit 1000 --speed-time 10 \
    --output "$2" "$RELEASES/$1"
}

sha256() { if has sha256sum; then sha256sum; else shasum -a 256; fi <"$1" | cut -d' ' -f1; }

# from_makers PROGRAM VERSION
from_makers() (
  [ -n "$RELEASES" ] || exit 1
  has curl || fail "$1 cannot be downloaded without curl"
  find_release "$1" "$2" || fail "the makers of $1 have no build for $(uname -sm)"
  say "downloading $RELEASES/$archive"
  # Not in /tmp, where some systems let nothing run.
  mkdir -p "$TOOLS" && scratch=$(mktemp -d "$CACHE/download.XXXXXX") || exit 1
  trap 'rm -rf "$scratch"' EXIT
  download "$archive" "$scratch/archive" || fail "the archive could not be downloaded"
  download "$checksums" "$scratch/checksums" || fail "its checksum could not be downloaded, so the archive is not used"
  grep -qiw "$(sha256 "$scratch/archive")" "$scratch/checksums" || fail "the archive does not match its checksum"
  tar -xzf "$scratch/archive" -C "$scratch" || fail "the archive could not be unpacked"
  program=$(find "$scratch" -type f -name "$1" | head -1)
  reports_version "$program" "$2" || fail "the archive holds no $1 $2 that runs here"
  mv -f "$program" "$TOOLS/$1"
)

# from_conda_forge PROGRAM VERSION PACKAGE
from_conda_forge() (
  conda=$(command -v micromamba || command -v mamba || command -v conda) || exit 1
  say "asking conda-forge for $3 $2, with ${conda##*/}"
  environment=$CACHE/conda/$3-$2
  rm -rf "$environment"
  export CONDA_REMOTE_CONNECT_TIMEOUT_SECS=5 CONDA_REMOTE_MAX_RETRIES=0 MAMBA_REMOTE_CONNECT_TIMEOUT_SECS=5 MAMBA_REMOTE_MAX_RETRIES=0
  "$conda" create --yes --quiet --prefix "$environment" --override-channels --channel conda-forge "$3==$2" >/dev/null 2>&1 ||
    fail "conda-forge does not have it, or cannot be reached"
  reports_version "$environment/bin/$1" "$2" || fail "the package holds no $1 $2 that runs here"
  mkdir -p "$TOOLS" && ln -sf "$environment/bin/$1" "$TOOLS/$1"
)

# find_prebuilt PROGRAM VERSION CONDA_PACKAGE: succeeds if that version is on PATH afterwards.
find_prebuilt() {
  reports_version "$1" "$2" && return
  from_makers "$1" "$2" || from_conda_forge "$@" || return
  # Bash remembers where it found another version.
  hash -r
  say "installed a prebuilt $1 $2 into $CACHE"
}
