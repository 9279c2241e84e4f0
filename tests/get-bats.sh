#!/usr/bin/env bash
# get-bats.sh FOLDER: gets Bats through a package manager, without root, and links FOLDER/bats to it.
set -euo pipefail

mkdir -p "${1:?usage: get-bats.sh FOLDER}"
cd "$1"

from_npm() {
    command -v npm >/dev/null &&
        npm install --prefix . --no-save --no-audit --no-fund bats@1 &&
        ln -sf node_modules/bats/bin/bats bats
}

# A fresh machine may have no package lists, and only root may update the system's own.
from_apt() {
    local private=(-o "Dir::State::Lists=$PWD/lists" -o "Dir::Cache=$PWD/cache")
    command -v apt-get >/dev/null &&
        mkdir -p lists/partial cache/archives/partial &&
        apt-get "${private[@]}" -qq update &&
        apt-get "${private[@]}" -qq download bats &&
        dpkg -x bats_*.deb . &&
        rm -rf lists cache bats_*.deb &&
        ln -sf usr/bin/bats bats
}

if ! from_npm && ! from_apt; then
    echo "Neither npm nor apt-get could get Bats. Install bats-core 1.5 or later and try again." >&2
    exit 1
fi
./bats --version
