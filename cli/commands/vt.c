#include <stdlib.h>
#include <string.h>

#include "cli/cli.h"

enum { MOST_CODES = 16 };

static size_t read_list(Invocation *invocation, OptionId id, int codes[MOST_CODES]) {
    size_t count = 0;
    for (const char *at = invocation->values[id]; at && *at; at += strspn(at, ", ")) {
        char *end = NULL;
        long code = strtol(at, &end, 10);
        if (end == at || count == MOST_CODES || labs(code) > 1000) {
            misuse(invocation, "--%s is \"%.60s\". Allowed: %s", option_table[id].name,
                   invocation->values[id], option_table[id].help);
            break;
        }
        codes[count++] = (int)code;
        at = end;
    }
    return count;
}

static lcdcalc_status run(Invocation *invocation) {
    const char *const *values = invocation->values;
    bool by_codes = values[OPTION_CHIP] || values[OPTION_CODE] || values[OPTION_SLOPES] ||
                    values[OPTION_BREAKS];
    if (invocation->operand && !by_codes)
        return run_on_panel(invocation, lcdcalc_vt);
    if (invocation->operand || !values[OPTION_CHIP] || !values[OPTION_CODE])
        return misuse(invocation, "give either a panel, or --chip with --code and --slopes");
    int slopes[MOST_CODES];
    int breaks[MOST_CODES];
    size_t slope_count = read_list(invocation, OPTION_SLOPES, slopes);
    size_t break_count = read_list(invocation, OPTION_BREAKS, breaks);
    int code = option_integer(invocation, OPTION_CODE, NULL, 0);
    if (invocation->misused)
        return LCDCALC_BAD_INPUT;
    return lcdcalc_vt_of_codes(values[OPTION_CHIP], code, slopes, slope_count, breaks, break_count,
                               &invocation->options, &invocation->result, &invocation->diagnostic);
}

const Command command_vt = {
    .name = "vt",
    .usage = "(PANEL | --chip CHIP --code N --slopes LIST [--breaks LIST])",
    .operand = "PANEL",
    .summary = "VLCD at every temperature, for a panel or for register codes",
    .details = "For an external VLCD it gives the voltage that a regulator should supply. A chip\n"
               "with programmable breakpoints needs --breaks.",
    .example = "--chip PCF8538 --code 134 --slopes 3,2,1,1,2,3 --breaks 1,5,2,5",
    .formats = "text, json, csv",
    .options = TAKES(CHIP) | TAKES(CODE) | TAKES(SLOPES) | TAKES(BREAKS),
    .operand_optional = true,
    .run = run,
};
