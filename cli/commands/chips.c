#include "cli/cli.h"

static lcdcalc_status run(Invocation *invocation) {
    return lcdcalc_chips(invocation->operand, &invocation->options, &invocation->result,
                         &invocation->diagnostic);
}

const Command command_chips = {
    .name = "chips",
    .usage = "[CHIP]",
    .operand = "CHIP",
    .summary = "The chips, or all that is known of one",
    .details = "Each fact comes with its source or the word \"assumed\", and with its key for\n"
               "chip_overrides.",
    .example = "PCF8538",
    .formats = "text, json, csv",
    .operand_optional = true,
    .run = run,
};
