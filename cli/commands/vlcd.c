#include "cli/cli.h"

static lcdcalc_status run(Invocation *invocation) {
    const char *const *values = invocation->values;
    if (!values[OPTION_CODE] == !values[OPTION_VOLTS])
        return misuse(invocation, "give either --code or --volts");
    int code = option_integer(invocation, OPTION_CODE, NULL, 0);
    double vlcd_v = option_number(invocation, OPTION_VOLTS, "V");
    if (invocation->misused)
        return LCDCALC_BAD_INPUT;
    if (values[OPTION_CODE])
        return lcdcalc_vlcd_of_code(values[OPTION_CHIP], code, &invocation->options,
                                    &invocation->result, &invocation->diagnostic);
    return lcdcalc_vlcd_of_volts(values[OPTION_CHIP], vlcd_v, &invocation->options,
                                 &invocation->result, &invocation->diagnostic);
}

const Command command_vlcd = {
    .name = "vlcd",
    .usage = "--chip CHIP (--code N | --volts V)",
    .summary = "The VLCD register: code to volts, and back",
    .details = "A voltage between two codes gives the nearest, with a warning and the error. One\n"
               "outside the range is refused.",
    .example = "--chip PCF8538 --volts 8.01",
    .formats = "text, json",
    .options = TAKES(CHIP) | TAKES(CODE) | TAKES(VOLTS),
    .run = run,
};
