name: Accept

# Run this on the branch of a blocked rebuild's pull request.
on:
  workflow_dispatch:
    inputs:
      accept:
        description: Why the tripped gates, other than lost values, may pass
        type: string
      accept_loss:
        description: Why lost values may pass
        type: string

permissions: {}

concurrency: accept-${{ github.ref }}

jobs:
  accept:
    runs-on: ubuntu-latest
    timeout-minutes: 30
    permissions:
      contents: write # reading a draft release, and pushing to the branch
      pull-requests: write
    steps:
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
      - uses: actions/setup-node@v5
        with:
          node-version: 24
          cache: npm
      # Installed in a step of its own, so that no install script sees the token.
      - run: make install
      - run: make accept
        env:
          ACCEPT: ${{ inputs.accept }}
          ACCEPT_LOSS: ${{ inputs.accept_loss }}
          GH_TOKEN: ${{ github.token }}
          GIT_AUTHOR_NAME: github-actions[bot]
          GIT_AUTHOR_EMAIL: 41898282+github-actions[bot]@users.noreply.github.com
          GIT_COMMITTER_NAME: github-actions[bot]
          GIT_COMMITTER_EMAIL: 41898282+github-actions[bot]@users.noreply.github.com
