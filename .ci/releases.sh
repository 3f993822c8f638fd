#!/bin/bash
# The tarball, the .deb's contents and a git clone each run the main job from outside the checkout.
set -euo pipefail
make -s dist deb SHOW=
checkout=$PWD
version=$(build/lcdcalc --version | cut -d' ' -f2)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

main_job() {
    local name=$1 program=$2
    mkdir "$work/$name-job"
    cd "$work/$name-job"
    "$program" new -o panel.json
    "$program" design panel.json >design.txt
    "$program" report panel.json -o report >/dev/null
    echo '#include "report/lcd_init.h"' | cc -std=c99 -Wall -Werror -fsyntax-only -x c -
    grep -q '<svg\|image/svg' report/index.html
    echo "$name: $(head -n 1 design.txt)"
}

tar -xf "build/lcdcalc-$version.tar.gz" -C "$work"
make -s -j"$(nproc)" -C "$work/lcdcalc-$version" install DESTDIR="$work/installed" SHOW=
rm -rf "$work/lcdcalc-$version"
main_job tarball "$work/installed/usr/local/bin/lcdcalc"

dpkg-deb -x "$checkout/build/lcdcalc_${version}_$(dpkg --print-architecture).deb" "$work/deb"
main_job deb "$work/deb/usr/bin/lcdcalc"

git clone -q "file://$checkout" "$work/clone"
make -s -C "$work/clone" demo >/dev/null
main_job clone "$work/clone/build/lcdcalc"
