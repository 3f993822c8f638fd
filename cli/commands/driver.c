#include "cli/cli.h"

static lcdcalc_status run(Invocation *invocation) {
    return run_on_panel(invocation, lcdcalc_driver);
}

const Command command_driver = {
    .name = "driver",
    .usage = "PANEL -o DIR",
    .operand = "PANEL",
    .summary = "A small C driver for this glass",
    .details = "It is freestanding C99, and its transfers have at most 32 bytes unless you say\n"
               "otherwise. With glass.pin_table it names the icons and prints text.",
    .example = "panel.json -o firmware",
    .formats = "text, json",
    .options = TAKES(MAX_TRANSFER) | TAKES(PREFIX) | TAKES(FORCE),
    .writes_folder = true,
    .run = run,
};
