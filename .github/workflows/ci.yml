name: CI
on: [push, pull_request]
permissions:
  contents: read
jobs:
  linux:
    runs-on: ubuntu-latest
    strategy:
      fail-fast: false
      matrix:
        node: ["20.19", "22", "24", "26"]
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-node@v7
        with:
          node-version: ${{ matrix.node }}
          cache: npm
      - run: bash .ci/run

  # The example site, and the tests that need no POSIX shell, no signals and no disk that tells letter case apart.
  other-systems:
    runs-on: ${{ matrix.os }}
    strategy:
      fail-fast: false
      matrix:
        os: [windows-latest, macos-latest]
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-node@v7
        with:
          node-version: 24
          cache: npm
      - run: npm ci
      - run: node lib/bundle/ssg.js build --strict
      - run: node lib/bundle/ssg.js test
      - run: node lib/bundle/ssg.js check --strict
      - run: npm run docs
      - run: >-
          npx vitest run test/snippets test/build/other-systems test/build/annotations test/build/commonmark
          test/inputs/globs test/inputs/encodings test/package/library test/site/feed test/watch/changes
