#!/bin/sh
# Build a manylinux wheel of the last commit, by way of its sdist, into the folder $1.
set -eu
draft=$(mktemp -d)
trap 'rm -rf "$draft"' EXIT
python -m build --no-isolation -Csetup-args=-Dlegacy=enabled --outdir "$draft"
auditwheel repair --wheel-dir "$1" "$draft"/*.whl
