# Runs the same npm scripts as .ci/run, with the tests on each supported version of Node.js. It leaves out
# `test:servers`, whose servers are installed from Debian's packages.
name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

concurrency:
  group: ${{ github.workflow }}-${{ github.ref }}
  cancel-in-progress: true

jobs:
  test:
    name: Node ${{ matrix.node }}
    runs-on: ubuntu-latest
    timeout-minutes: 30
    strategy:
      fail-fast: false
      matrix:
        node: [20, 22, 24]
    steps:
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
      - uses: actions/setup-node@v5
        with:
          node-version: ${{ matrix.node }}
          cache: npm
      - run: npm ci
      - run: npm run lint
      - run: npx tsc --noEmit
      - run: npm run generate -- --check
      - run: npm test

  package:
    name: Package and hosts
    runs-on: ubuntu-latest
    timeout-minutes: 30
    env:
      # The tests of Next.js and SvelteKit open their pages in the runner's own browser.
      CHROMIUM: /usr/bin/google-chrome
    steps:
      - uses: actions/checkout@v5
        with:
          # The package tests clone this checkout as a git URL.
          fetch-depth: 0
          persist-credentials: false
      - uses: actions/setup-node@v5
        with:
          node-version: 20
          cache: npm
      # The host tests install Node 22 and 24 from conda-forge.
      - uses: mamba-org/setup-micromamba@v2
      - run: npm ci
      - run: npm run test:package
