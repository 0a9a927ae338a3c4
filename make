#!/bin/sh
# Runs make, after installing it if this is a Debian without it.
set -eu
cd "$(dirname "$0")"
command -v make >/dev/null || scripts/install-packages make
exec make "$@"
