name: Publish

on:
  push:
    branches: [main]
    paths: ["outputs/releases/**"]
  workflow_dispatch:

permissions: {}

concurrency: publish

defaults:
  run:
    shell: bash # with pipefail

jobs:
  release:
    # What is not merged is not published, also on demand.
    if: github.ref == 'refs/heads/main'
    runs-on: ubuntu-latest
    timeout-minutes: 30
    permissions:
      contents: write
    outputs:
      version: ${{ steps.publish.outputs.version }}
    steps:
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
          fetch-depth: 0 # to find the commit that added each release
      - uses: actions/setup-node@v5
        with:
          node-version: 24
          cache: npm
      # Installed in a step of its own, so that no install script sees the token.
      - run: make install
      - id: publish
        run: make publish | tail -n 1 >> "$GITHUB_OUTPUT"
        env:
          GH_TOKEN: ${{ github.token }}

  site:
    needs: release
    runs-on: ubuntu-latest
    timeout-minutes: 30
    permissions:
      contents: read
    steps:
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
      - uses: actions/setup-node@v5
        with:
          node-version: 24
          cache: npm
      - run: make site OUT=outputs/site
        env:
          FROM: ${{ needs.release.outputs.version }}
      - uses: actions/upload-pages-artifact@v5
        with:
          path: outputs/site

  pages:
    needs: site
    runs-on: ubuntu-latest
    timeout-minutes: 15
    permissions:
      pages: write
      id-token: write
    environment:
      name: github-pages
      url: ${{ steps.deploy.outputs.page_url }}
    steps:
      - id: deploy
        uses: actions/deploy-pages@v5
