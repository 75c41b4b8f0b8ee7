# A long campaign on four runners. Copy to .github/workflows/, beside a sessioncheck.json and a package.json
# that has sessioncheck as a development dependency.
name: sessioncheck
on: [push, pull_request]

jobs:
  shard:
    runs-on: ubuntu-latest
    strategy:
      matrix:
        shard: [1, 2, 3, 4]
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 20
      - run: npm ci
      # Build your checker here. Exit code 1 means failed or inconclusive, which the merge reports.
      - run: npx sessioncheck test --seed "$GITHUB_SHA" --runs 100000 --shard ${{ matrix.shard }}/4 --out shard || [ $? -eq 1 ]
      - uses: actions/upload-artifact@v4
        with:
          name: shard-${{ matrix.shard }}
          path: shard/report.json

  merge:
    needs: shard
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 20
      - run: npm ci
      - uses: actions/download-artifact@v4
        with:
          pattern: shard-*
          path: shards
      - run: npx sessioncheck merge shards/* --out report
      - uses: actions/upload-artifact@v4
        if: always()
        with:
          name: report
          path: report
