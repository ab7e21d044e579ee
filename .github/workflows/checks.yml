# This project's own checks. The workflows that publish a site are in templates/.
name: Checks

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

concurrency:
  group: checks-${{ github.ref }}
  cancel-in-progress: ${{ github.event_name == 'pull_request' }}

jobs:
  checks:
    runs-on: ubuntu-latest
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v7
        with: { persist-credentials: false }
      # The oldest Node that we support. The package tests also install on a newer one.
      - uses: actions/setup-node@v6
        with: { node-version: '20.19', cache: npm }
      - run: .ci/run
