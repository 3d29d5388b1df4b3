#!/bin/sh
# Have a second importer, FMI Library, load and step every FMU, and compare it with FMPy.
# Usage: check.sh PREFIX, where PREFIX holds FMI Library's include/ and lib/.
set -eu
here=$(dirname "$0")
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cc -Wall "$here/step.c" -isystem "$1/include" \
  -L"$1/lib" -Wl,-rpath,"$1/lib" -lfmilib_shared -o "$work/step"
python "$here/compare.py" "$work"
