name: Keep alive

# GitHub switches a schedule off after 60 days without activity. Enabling the workflow again starts those days anew.
on:
  schedule:
    # Weekly, since GitHub may drop a scheduled run.
    - cron: "43 4 * * 1"
  workflow_dispatch:

permissions: {}

jobs:
  enable:
    strategy:
      fail-fast: false
      matrix:
        workflow: [keep-alive.yml, rebuild.yml]
    runs-on: ubuntu-latest
    timeout-minutes: 5
    permissions:
      actions: write
    steps:
      # No checkout, so that a fault in the project's code cannot stop this. A workflow that a person disabled stays off.
      - run: |
          address="repos/$GITHUB_REPOSITORY/actions/workflows/$WORKFLOW"
          state=$(gh api "$address" --jq .state)
          case $state in
            active | disabled_inactivity) gh api --method PUT "$address/enable" ;;
            *) echo "$WORKFLOW stays off: its state is $state." ;;
          esac
        env:
          WORKFLOW: ${{ matrix.workflow }}
          GH_TOKEN: ${{ github.token }}
