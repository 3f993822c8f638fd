#include "cli/cli.h"

static lcdcalc_status run(Invocation *invocation) {
    return run_on_panel(invocation, lcdcalc_init);
}

const Command command_init = {
    .name = "init",
    .usage = "PANEL",
    .operand = "PANEL",
    .summary = "The start-up or power-down bytes, each explained",
    .details = "In hex, a line is one transfer from its address byte on. The C header has both\n"
               "sequences. A design that fails gives nothing without --force.",
    .example = "panel.json --format c -o lcd_init.h",
    .formats = "hex, json, c, i2ctransfer, text",
    .options = TAKES(SEQUENCE) | TAKES(MAX_TRANSFER) | TAKES(PREFIX) | TAKES(FORCE),
    .text_hides_checks = true,
    .run = run,
};
