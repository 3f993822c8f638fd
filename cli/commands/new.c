#include "cli/cli.h"

static lcdcalc_status run(Invocation *invocation) {
    return lcdcalc_new(invocation->values[OPTION_CHIP], &invocation->options, &invocation->result,
                       &invocation->diagnostic);
}

const Command command_new = {
    .name = "new",
    .usage = "[--chip CHIP]",
    .summary = "A starter panel file",
    .details = "Its figures are illustrative: replace them with your glass's. It replaces no file\n"
               "without --force.",
    .example = "--chip PCF8537 -o my-panel.json",
    .formats = "json, text",
    .options = TAKES(CHIP) | TAKES(FORCE),
    .run = run,
};
