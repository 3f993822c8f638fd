/* Designs a panel and prints its start-up transfers.
 *
 *     cc init_bytes.c $(pkg-config --cflags --libs lcdcalc) -o init_bytes
 *     ./init_bytes ../pcf8538-cluster.json
 */
#include <lcdcalc.h>
#include <stdio.h>

static void print_step(const lcdcalc_step *step) {
    if (step->length == 0)
        printf("wait %u ms ", step->wait_ms);
    for (size_t i = 0; i < step->length; i++)
        printf("%02X ", step->bytes[i]);
    printf("# %s\n", step->comment);
}

int main(int argc, char **argv) {
    if (argc != 2) {
        (void)fputs("Usage: init_bytes PANEL\n", stderr);
        return LCDCALC_BAD_INPUT;
    }
    lcdcalc_options options = LCDCALC_OPTIONS_INIT;
    options.max_transfer_bytes = 32;

    lcdcalc_diagnostic diagnostic;
    lcdcalc_panel *panel = NULL;
    lcdcalc_result *result = NULL;
    lcdcalc_status status = lcdcalc_panel_load(argv[1], &options, &panel, &diagnostic);
    if (status == LCDCALC_OK)
        status = lcdcalc_init(panel, &options, &result, &diagnostic);
    if (status == LCDCALC_OK)
        for (size_t i = 0; lcdcalc_result_step(result, i); i++)
            print_step(lcdcalc_result_step(result, i));
    else
        (void)fprintf(stderr, "%s\n", diagnostic.message);
    lcdcalc_result_free(result);
    lcdcalc_panel_free(panel);
    return (int)status;
}
