#include "cli/cli.h"

static lcdcalc_status run(Invocation *invocation) {
    return run_on_panel(invocation, lcdcalc_design);
}

const Command command_design = {
    .name = "design",
    .usage = "PANEL",
    .operand = "PANEL",
    .summary = "Recommended settings, the reason for each, and every check",
    .details =
        "A check whose inputs are absent is skipped, and names the field to add. A check that\n"
        "fails gives a remedy.",
    .example = "panel.json --set supply.vdd_v=3.0",
    .formats = "text, json",
    .run = run,
};
