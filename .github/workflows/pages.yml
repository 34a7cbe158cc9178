# Builds the site, with the one-file build and the licences, and publishes it on GitHub Pages. See docs/hosting.md.
name: Publish the site

on:
  push:
    branches: [main]
  workflow_dispatch:

permissions: {}

# A release that is being published is finished first.
concurrency:
  group: pages
  cancel-in-progress: false

jobs:
  build:
    runs-on: ubuntu-24.04
    timeout-minutes: 60
    permissions:
      contents: read
      pages: read
    steps:
      # Fails before the long build if Pages is not turned on.
      - uses: actions/configure-pages@v6
      - uses: actions/checkout@v6
        with:
          persist-credentials: false
      - name: Install the Rust that Cargo.toml names
        run: |
          . scripts/toolchain.sh
          rustup toolchain install "$RUST_VERSION" --profile minimal --target "$WASM" --no-self-update
          rustup default "$RUST_VERSION"
      - uses: actions/cache@v5
        with:
          path: |
            ~/.cache/premarshal
            ~/.cargo/registry/index
            ~/.cargo/registry/cache
            target/web
          key: site-${{ runner.os }}-${{ hashFiles('Cargo.toml', 'Cargo.lock', 'scripts/toolchain.sh') }}
          restore-keys: site-${{ runner.os }}-
      - run: scripts/build.sh --page
      - uses: actions/upload-pages-artifact@v4
        with:
          path: dist

  publish:
    needs: build
    runs-on: ubuntu-24.04
    timeout-minutes: 15
    permissions:
      pages: write
      id-token: write
    environment:
      name: github-pages
      url: ${{ steps.deployment.outputs.page_url }}
    steps:
      - id: deployment
        uses: actions/deploy-pages@v5
