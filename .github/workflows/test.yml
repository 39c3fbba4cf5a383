# The README's commands on each system, with the oldest and newest Python supported.
name: test

on:
  push:
    branches: [main]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

jobs:
  readme:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, windows-latest, macos-latest]
        python: ["3.11", "3.14"]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 90
    defaults:
      run:
        working-directory: cours d'été
    steps:
      - uses: actions/checkout@v4
        with:
          path: cours d'été
      - uses: actions/setup-python@v5
        with:
          python-version: ${{ matrix.python }}
      - name: python run.py
        run: python .ci/first_start.py
      - run: python run.py demo
      - run: python run.py test
      - run: python run.py test -m nbgrader

  # All tests, with the browser and packaging ones, and every other check.
  everything:
    runs-on: ubuntu-latest
    timeout-minutes: 90
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.11"
      - run: bash .ci/run
      - run: .venv/bin/python .ci/wheels.py
