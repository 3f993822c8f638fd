/* What a chip table holds. Everything that differs between chips is data of these types. */
#ifndef TABLES_FAMILY_H
#define TABLES_FAMILY_H

#include <stdint.h>

#include "tables/facts.h"

enum {
    MAX_COMMONS = 18,
    MAX_CHIPS = 8,
    MAX_CHIP_SEGMENTS = 160,
    MAX_SLOPES = 6,
    MAX_BREAKS = 4,
    SLOPE_CODES = 8,
    BREAK_CODES = 8,
    MAX_COMMAND_FIELDS = 3,
    RAM_PAGE = 1, /* the register-select value that means display data */
    FRAME_INVERSION = 0,
    STATIC_BIAS = 2 /* static drive has the levels of 1:1 at 1/2 bias */
};

/* The settings that commands write, named by meaning and not by any one datasheet's symbol. */
typedef enum {
    REG_NONE,
    REG_DEVICE,
    REG_SYNC_OUT,
    REG_CLOCK_OUT,
    REG_EXTERNAL_CLOCK,
    REG_READ_STATUS,
    REG_CHECKSUM_CRC,
    REG_PUMP_ON,
    REG_MULTIPLIER,
    REG_VLCD,
    REG_BIAS,
    REG_COMPENSATION_ON,
    REG_FILTER_ON,
    REG_SENSOR_ON,
    REG_SLOPE,                          /* the first of MAX_SLOPES, coldest first */
    REG_BREAK = REG_SLOPE + MAX_SLOPES, /* the first of MAX_BREAKS */
    REG_MUX = REG_BREAK + MAX_BREAKS,
    REG_INVERSION,
    REG_DISPLAY_ON,
    REG_FRAME,
    REG_INPUT_BANK,
    REG_OUTPUT_BANK,
    REG_COLUMN,
    REG_NINTH_ROW,
    REG_BLINK_RATE,
    REG_BLINK_BANKS,
    REG_STEP_UP,
    REG_MIRROR,
    REG_COUNT
} Register;

/* `width` bits of a register, from `register_bit` up, that sit in the byte from `byte_bit` up. */
typedef struct {
    Register target;
    uint8_t byte_bit;
    uint8_t width;
    uint8_t register_bit;
} CommandField;

typedef enum { ACTION_NONE, ACTION_INITIALIZE, ACTION_OTP_REFRESH, ACTION_CLEAR_FLAG } Action;

typedef struct {
    const char *name;
    uint8_t page;   /* the control byte's register select */
    uint8_t opcode; /* the byte with every field zero */
    CommandField fields[MAX_COMMAND_FIELDS];
    Action action;
} Command;

/* What each code of a register means. A count of 0: the chip has no such register. */
typedef struct {
    int count;
    double values[32];
    const char *source;
} CodeTable;

typedef enum {
    /* Bits fill column after column, whatever the byte boundaries. A ninth row comes after the
     * other eight, from bit 0 of one byte a column. */
    RAM_PACKED,
    RAM_ALIGNED, /* as packed, but each byte starts a column; overflow goes on to the next device */
    RAM_WORDS    /* banks of words whose places on the glass are not known */
} RamKind;

typedef struct {
    RamKind kind;
    int rows;
    int bank_rows;    /* rows between banks 0 and 1; 0 if the bank code is the first row itself */
    int banked_up_to; /* the highest multiplex rate that has banks */
    int clear_mux;  /* the rate that reaches every bit; 0 if each rate reaches all that it shows */
    int word_banks; /* RAM_WORDS: display banks, numbered from 1 */
    int word_bits;
    int last_bank; /* RAM_WORDS: higher bank codes are not implemented */
    const char *source;
} Ram;

/* The limit of one supply or signal track. Lists end with a NULL name. */
typedef struct {
    const char *name;
    FactId limit;
    const char *alias; /* the same pin's name on sibling chips */
} Net;

typedef enum {
    STRAP_LOW,
    STRAP_EXTERNAL_CLOCK, /* high unless this device runs its own oscillator */
    STRAP_DEVICE_0,
    STRAP_DEVICE_1,
    STRAP_ADDRESS_0,
    STRAP_ADDRESS_1,
    STRAP_I2C
} StrapRule;

/* Lists end with a NULL pin. */
typedef struct {
    const char *pin;
    StrapRule rule;
    bool i2c_only; /* the pin has another job on the SPI part */
} Strap;

typedef enum {
    TIE_ALWAYS,
    TIE_I2C,
    TIE_SPI,
    TIE_SINGLE,
    TIE_CASCADE,
    TIE_CASCADE_PUMPED,
    TIE_CASCADE_EXTERNAL,
    TIE_PUMPED
} TieCase;

/* A connection that the datasheet demands, the same on every chip. Lists end with a NULL text. */
typedef struct {
    const char *text;
    TieCase when;
} Tie;

typedef enum { BUS_I2C, BUS_SPI } Bus;

typedef struct {
    const char *datasheet;
    const char *remark; /* shown with every design; may be NULL */
    bool chip_on_glass;
    int segments;
    int wide_mux; /* a rate at which unused commons become segments; 0 for none */
    int wide_segments;
    int max_chips;
    int devices_per_address;
    bool vdd2_at_least_vdd1;
    bool vlcd_track_damps_noise; /* the datasheet wants more resistance on VLCD than on VSS */
    bool cold_sign_doubtful;
    int status_bytes; /* 0 if no status can be read */
    const char *geometry_source;

    const Command *commands; /* ends with a NULL name */
    const char *commands_source;
    int pages; /* register-select values: 2 or 4 */
    int reset[REG_COUNT];
    bool column_undefined_at_reset;
    bool mux_doubtful_at_reset;

    CodeTable mux;
    CodeTable bias;       /* the B of 1/B */
    CodeTable multiplier; /* 1 is direct mode */
    CodeTable inversion;  /* lines, or FRAME_INVERSION */
    CodeTable frame_hz;
    CodeTable blink_divider; /* of the clock; 0 is off */
    CodeTable cold_break_td;
    CodeTable hot_break_td;

    Ram ram;
    const Net *nets;
    const Strap *straps;
    const Tie *ties;
    const char *straps_source;
    Fact facts[FACT_COUNT];
} Family;

/* A part that can be ordered: a family, with the facts in which its grades differ. */
typedef struct {
    const char *name;
    const Family *family;
    Fact temp_max_c;
    const char *i2c_suffix; /* where the bus is chosen by the order code and not by a pin */
    const char *spi_suffix;
} Part;

extern const Part pcf8538, pca8538, pcf8537, pca8537, pcf8532, pca8539;

#endif
