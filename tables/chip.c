#include "tables/chip.h"

#include <string.h>
#include <strings.h>

const Part *const parts[] = {&pcf8538, &pca8538, &pcf8537, &pca8537, &pcf8532, &pca8539, NULL};

Chip chip_of_part(const Part *part) {
    Chip chip = {.part = part, .family = part->family, .name = part->name};
    memcpy(chip.facts, part->family->facts, sizeof chip.facts);
    chip.facts[FACT_TEMP_MAX_C] = part->temp_max_c;
    chip.has_bus[BUS_I2C] = chip_has_fact(&chip, FACT_I2C_ADDRESS);
    chip.has_bus[BUS_SPI] = chip_has_fact(&chip, FACT_SPI_SUBADDRESS);
    return chip;
}

static bool has_prefix(const char *string, const char *prefix) {
    return prefix && strncasecmp(string, prefix, strlen(prefix)) == 0;
}

bool chip_find(const char *name, Chip *chip) {
    static const char order_code_characters[] =
        "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789/,-";
    for (const Part *const *part = parts; *part; part++) {
        if (!has_prefix(name, (*part)->name))
            continue;
        const char *suffix = name + strlen((*part)->name);
        /* One more digit makes another chip, not an order code. */
        if ((*suffix >= '0' && *suffix <= '9') || suffix[strspn(suffix, order_code_characters)])
            continue;
        *chip = chip_of_part(*part);
        if (has_prefix(suffix, (*part)->i2c_suffix))
            chip->has_bus[BUS_SPI] = false;
        if (has_prefix(suffix, (*part)->spi_suffix))
            chip->has_bus[BUS_I2C] = false;
        return true;
    }
    return false;
}

bool chip_has_fact(const Chip *chip, FactId id) {
    return id != FACT_NONE && chip->facts[id].origin != ORIGIN_NONE;
}

int chip_register_max(const Chip *chip, Register target) {
    int bits = 0;
    for (const Command *command = chip->family->commands; command->name; command++) {
        for (int i = 0; i < MAX_COMMAND_FIELDS; i++) {
            const CommandField *field = &command->fields[i];
            if (field->target == target)
                bits |= ((1 << field->width) - 1) << field->register_bit;
        }
    }
    return bits;
}

bool chip_has_register(const Chip *chip, Register target) {
    return chip_register_max(chip, target) != 0;
}

int chip_register_count(const Chip *chip, Register first, int most) {
    int count = 0;
    while (count < most && chip_has_register(chip, (Register)((int)first + count)))
        count++;
    return count;
}

int chip_segments(const Chip *chip, int mux) {
    return mux == chip->family->wide_mux ? chip->family->wide_segments : chip->family->segments;
}

const Net *chip_net(const Chip *chip, const char *name) {
    for (const Net *net = chip->family->nets; net->name; net++)
        if (strcasecmp(name, net->name) == 0 || (net->alias && strcasecmp(name, net->alias) == 0))
            return net;
    return NULL;
}

int code_for(const CodeTable *table, double value) {
    for (int code = 0; code < table->count; code++)
        if (table->values[code] == value)
            return code;
    return -1;
}

double code_value_above(const CodeTable *table, double after) {
    double least = 0;
    for (int code = 0; code < table->count; code++)
        if (table->values[code] > after && (least == 0 || table->values[code] < least))
            least = table->values[code];
    return least;
}
