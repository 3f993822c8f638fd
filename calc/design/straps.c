#include "calc/design/straps.h"

int device_address(const Chip *chip, const Settings *settings, int device) {
    return settings->address + device / chip->family->devices_per_address;
}

static int device_subaddress(const Chip *chip, int device) {
    return device % chip->family->devices_per_address;
}

bool strap_applies(const Strap *strap, const Settings *settings) {
    return !strap->i2c_only || settings->bus == BUS_I2C;
}

bool strap_is_high(const Chip *chip, const Settings *settings, const Strap *strap, int device) {
    bool i2c = settings->bus == BUS_I2C;
    int address_pins =
        i2c ? device_address(chip, settings, device) - (int)chip->facts[FACT_I2C_ADDRESS].value : 0;
    switch (strap->rule) {
    case STRAP_EXTERNAL_CLOCK:
        return settings->external_clock || device > 0;
    case STRAP_DEVICE_0:
        return device_subaddress(chip, device) & 1;
    case STRAP_DEVICE_1:
        return device_subaddress(chip, device) & 2;
    case STRAP_ADDRESS_0:
        return address_pins & 1;
    case STRAP_ADDRESS_1:
        return address_pins & 2;
    case STRAP_I2C:
        return i2c;
    default:
        return false;
    }
}

bool tie_applies(const Tie *tie, const Settings *settings) {
    bool cascade = settings->chip_count > 1;
    bool applies[] = {[TIE_ALWAYS] = true,
                      [TIE_I2C] = settings->bus == BUS_I2C,
                      [TIE_SPI] = settings->bus == BUS_SPI,
                      [TIE_SINGLE] = !cascade,
                      [TIE_CASCADE] = cascade,
                      [TIE_CASCADE_PUMPED] = cascade && !settings->external_vlcd,
                      [TIE_CASCADE_EXTERNAL] = cascade && settings->external_vlcd,
                      [TIE_PUMPED] = !settings->external_vlcd};
    return applies[tie->when];
}
