name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  check:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.11"
      - uses: actions/setup-node@v4
        with:
          node-version: 22
      - run: rustup target add wasm32-unknown-unknown
      - run: cargo xtask check --python required --web required

  adoption:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - run: rustup toolchain install 1.90 --profile minimal
      - run: cargo +1.90 check --locked
      - run: cargo xtask package

  semver:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
        with:
          fetch-depth: 0
      - run: cargo install --locked cargo-semver-checks
      - run: cargo xtask semver

  crosscheck:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - run: sudo apt-get update && sudo apt-get install --yes --no-install-recommends pari-gp
      - run: cargo xtask crosscheck

  # Runners differ in speed, so a pull request is compared with its base on the same one.
  bench:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
        with:
          fetch-depth: 0
      - if: github.event_name == 'pull_request'
        run: |
          git checkout ${{ github.event.pull_request.base.sha }}
          cargo xtask bench --save main
          git checkout ${{ github.sha }}
          cargo xtask bench --compare main
      - if: github.event_name == 'push'
        run: cargo xtask bench --save main
      - uses: actions/upload-artifact@v4
        with:
          name: benchmarks
          path: target/criterion
