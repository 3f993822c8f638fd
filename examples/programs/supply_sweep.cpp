// Designs one panel at several supply voltages.
//
//     c++ supply_sweep.cpp $(pkg-config --cflags --libs lcdcalc) -o supply_sweep
//     ./supply_sweep ../pcf8538-cluster.json
#include <iostream>
#include <lcdcalc.h>
#include <memory>
#include <string>

using Panel = std::unique_ptr<lcdcalc_panel, decltype(&lcdcalc_panel_free)>;
using Result = std::unique_ptr<lcdcalc_result, decltype(&lcdcalc_result_free)>;

static Result design_at(const char *path, const std::string &vdd, lcdcalc_diagnostic &diagnostic) {
    const std::string setting = "supply.vdd_v=" + vdd;
    const char *settings[] = {setting.c_str()};
    lcdcalc_options options = LCDCALC_OPTIONS_INIT;
    options.settings = settings;
    options.setting_count = 1;

    lcdcalc_panel *loaded = nullptr;
    lcdcalc_result *result = nullptr;
    if (lcdcalc_panel_load(path, &options, &loaded, &diagnostic) == LCDCALC_OK) {
        const Panel panel(loaded, lcdcalc_panel_free);
        lcdcalc_design(panel.get(), &options, &result, &diagnostic);
    }
    return {result, lcdcalc_result_free};
}

int main(int argc, char **argv) {
    if (argc != 2) {
        std::cerr << "Usage: supply_sweep PANEL\n";
        return LCDCALC_BAD_INPUT;
    }
    for (const char *vdd : {"2.7 V", "3.3 V", "5.0 V"}) {
        lcdcalc_diagnostic diagnostic;
        const Result result = design_at(argv[1], vdd, diagnostic);
        if (!result) {
            std::cerr << diagnostic.message << '\n';
            return LCDCALC_BAD_INPUT;
        }
        std::cout << vdd << ": " << (lcdcalc_result_ok(result.get()) ? "works" : "fails")
                  << ", pump x" << lcdcalc_result_number(result.get(), "settings.pump_multiplier")
                  << '\n';
    }
}
