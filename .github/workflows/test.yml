name: Test

on:
  push:
    branches: [main]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

concurrency:
  group: ${{ github.workflow }}-${{ github.ref }}
  cancel-in-progress: true

jobs:
  suite:
    name: All tests and linters
    runs-on: ubuntu-24.04
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.11"
      - run: .ci/run

  wheel:
    name: Wheel for Python ${{ matrix.python }} on ${{ matrix.os }}
    runs-on: ${{ matrix.os }}
    timeout-minutes: 45
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-24.04, macos-15, windows-2025]
        python: ["3.11", "3.13"]
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: ${{ matrix.python }}

      - name: Install gfortran on Linux
        if: runner.os == 'Linux'
        run: sudo apt-get update && sudo apt-get install -y gfortran
      - name: Install gfortran on macOS
        if: runner.os == 'macOS'
        run: command -v gfortran || brew reinstall gcc
      - name: Install gfortran on Windows
        if: runner.os == 'Windows'
        id: msys2
        uses: msys2/setup-msys2@v2
        with:
          msystem: UCRT64
          install: mingw-w64-ucrt-x86_64-gcc-fortran
      - name: Put it on the PATH
        if: runner.os == 'Windows'
        env:
          MSYS2: ${{ steps.msys2.outputs.msys2-location }}
        run: printf '%s\n' "$MSYS2\\ucrt64\\bin" >> "$GITHUB_PATH"

      - name: Build the wheel, by way of the source archive
        run: |
          python -m pip install build
          python -m build -Csetup-args=-Dlegacy=enabled --outdir draft
      - name: Check and label what it links to
        run: |
          case $RUNNER_OS in
          Linux) python -m pip install auditwheel patchelf && auditwheel repair -w dist draft/*.whl ;;
          macOS) python -m pip install delocate && delocate-wheel -w dist draft/*.whl ;;
          Windows) mkdir dist && cp draft/*.whl dist ;;
          esac

      - name: Install it
        run: python -m pip install "$(echo dist/*.whl)[cross,fast,fly,parquet]" fmpy pytest
      - name: Verify
        run: python -m msfcsim verify
      - name: Build an FMU for every platform
        run: mkdir fmus && python -m msfcsim fmu omv table3 --whole --platform all --out fmus/omv-table3.fmu
      - name: Use it
        env:
          CROSS_BUILT: fmus
        run: python -m pytest --noconftest tests/platforms/check_installed.py

      - uses: actions/upload-artifact@v4
        with:
          name: wheel-${{ matrix.os }}-${{ matrix.python }}
          path: dist/*.whl
