#!/bin/bash
# Compiles every example's driver for a Cortex-M0 with no warning, and gives its flash size.
set -euo pipefail
sh scripts/install-packages.sh embedded
make -s build/lcdcalc
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
most_flash_bytes=2048

for panel in examples/*.json; do
    build/lcdcalc driver "$panel" -o "$work" >/dev/null 2>&1
    flags=(-mcpu=cortex-m0 -mthumb -Os -std=c99 -ffreestanding -Wall -Wextra -Wpedantic -Wconversion -Werror)
    # Linking with libgcc alone shows that it needs no C library, and counts the helpers that it pulls in.
    arm-none-eabi-gcc "${flags[@]}" -nostdlib -Wl,-e,lcd_init "$work/lcd.c" -lgcc -o "$work/lcd.elf"
    if arm-none-eabi-nm "$work/lcd.elf" | grep '__aeabi_[fd][a-z0-9]'; then
        echo "$panel: the driver uses floating point" >&2
        exit 1
    fi
    flash_bytes=$(arm-none-eabi-size "$work/lcd.elf" | awk 'NR == 2 { print $1 + $2 }')
    echo "$panel: $flash_bytes bytes of flash"
    ((flash_bytes <= most_flash_bytes))
done
