#include "cli/cli.h"

static lcdcalc_status run(Invocation *invocation) {
    invocation->options.liquid_optional = 1;
    return run_on_panel(invocation, lcdcalc_layout);
}

const Command command_layout = {
    .name = "layout",
    .usage = "PANEL",
    .operand = "PANEL",
    .summary = "Chip-on-glass budgets: each track, the largest pixel, the pull-ups",
    .details = "It needs no liquid. With one, it also gives the largest pixel that the simulation\n"
               "allows.",
    .example = "panel.json",
    .formats = "text, json, csv",
    .run = run,
};
