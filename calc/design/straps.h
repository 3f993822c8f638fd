/* Where each chip of a cascade sits on the bus, and how its pins are tied. */
#ifndef CALC_DESIGN_STRAPS_H
#define CALC_DESIGN_STRAPS_H

#include "calc/settings.h"

/* Chip 0 is the master. */
int device_address(const Chip *chip, const Settings *settings, int device);
bool tie_applies(const Tie *tie, const Settings *settings);
bool strap_applies(const Strap *strap, const Settings *settings);
bool strap_is_high(const Chip *chip, const Settings *settings, const Strap *strap, int device);

#endif
