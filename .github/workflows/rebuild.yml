name: Rebuild

on:
  schedule:
    # Well clear of 11:00 and 23:00 in Brussels, when Eurostat's data change.
    - cron: "17 3 5 * *"
  workflow_dispatch:

permissions: {}

concurrency: rebuild

jobs:
  rebuild:
    runs-on: ubuntu-latest
    # The downloads give up by themselves after 300 minutes in all, and say why.
    timeout-minutes: 330
    permissions:
      contents: write # the draft release and the branch
      pull-requests: write
    steps:
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
      - uses: actions/setup-node@v5
        with:
          node-version: 24
          cache: npm
      - run: make update
      - run: make propose
        env:
          GH_TOKEN: ${{ github.token }}
          GIT_AUTHOR_NAME: github-actions[bot]
          GIT_AUTHOR_EMAIL: 41898282+github-actions[bot]@users.noreply.github.com
          GIT_COMMITTER_NAME: github-actions[bot]
          GIT_COMMITTER_EMAIL: 41898282+github-actions[bot]@users.noreply.github.com
