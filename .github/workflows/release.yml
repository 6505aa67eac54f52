# On a tag such as v0.2.0, builds the archives of `just dist` and attaches them to a draft release.
# This workflow has not been run yet.
name: Release

on:
  push:
    tags: ["v*"]

permissions:
  contents: write

jobs:
  archives:
    # The Linux program needs a C library at least as new as the one that it was built with.
    runs-on: ubuntu-22.04
    timeout-minutes: 120
    steps:
      - uses: actions/checkout@v4
      - name: Install the tools
        run: |
          sudo apt-get update
          sudo apt-get install -y gcc-mingw-w64-x86-64
          rustup toolchain install 1.95.0 --profile minimal --target x86_64-pc-windows-gnu
          rustup default 1.95.0
      - name: Check that the tag is the program's version
        run: test "$GITHUB_REF_NAME" = "v$(cargo pkgid | sed 's/.*[#@]//')"
      - name: Build the archives
        run: scripts/dist release
      - name: Draft the release
        run: gh release create "$GITHUB_REF_NAME" dist/* --draft --verify-tag --generate-notes
        env:
          GH_TOKEN: ${{ github.token }}
