/* The HD44780U as seen from its pins. The caller owns the struct; copy it to take a snapshot.
 * Rule names such as BUS-1 refer to docs/chip-rules.md. */
#ifndef HD44780_MODEL_H
#define HD44780_MODEL_H

#include "hd44780/oscillator.h"

#include <stdbool.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

enum { HD44780_DDRAM_SIZE = 80, HD44780_CGRAM_SIZE = 64, HD44780_MAX_GLYPH_ROWS = 11 };

/* Durations in oscillator ticks. */
enum {
    HD44780_RESET_TICKS = 2700,  /* RST-2 */
    HD44780_SHORT_TICKS = 10,    /* INS-1 */
    HD44780_LONG_TICKS = 410,    /* clear and home */
    HD44780_BLINK_TICKS = 102400 /* CUR-4 */
};

typedef enum { HD44780_ROM_A00, HD44780_ROM_A02 } hd44780_rom;

/* Levels at the chip's host pins. An open pin reads 1 (PIN-2). */
typedef struct {
    bool e, rs, rw;
    uint8_t db;
} hd44780_pins;

typedef struct {
    uint8_t driven; /* the DB lines that the chip drives: 0x00, 0xf0 or 0xff */
    uint8_t db;     /* their levels; 0 on the others */
} hd44780_out;

/* Bit 1 is RS and bit 0 is R/W. */
typedef enum {
    HD44780_WRITE_INSTRUCTION,
    HD44780_READ_STATUS,
    HD44780_WRITE_DATA,
    HD44780_READ_DATA
} hd44780_operation;

typedef enum {
    HD44780_NO_EDGE,       /* E did not fall */
    HD44780_FIRST_NIBBLE,  /* it ended the first pulse of a byte */
    HD44780_ACCEPTED,      /* it completed a transfer; status reads are always accepted */
    HD44780_REFUSED,       /* it completed a transfer while BF was 1 (BUS-5) */
    HD44780_IGNORED_NIBBLE /* it ended a write pulse in 4-bit mode while BF was 1 (NIB-4) */
} hd44780_outcome;

/* What one change of the pins did. */
typedef struct {
    uint8_t outcome;   /* hd44780_outcome */
    uint8_t operation; /* hd44780_operation */
    uint8_t byte;      /* written or read; a nibble is in bits 7..4 */
} hd44780_event;

typedef struct {
    uint8_t ddram[HD44780_DDRAM_SIZE]; /* by cell (RAM-1) */
    uint8_t cgram[HD44780_CGRAM_SIZE];
    uint8_t ac; /* the new value from acceptance on; only the status lags (TIM-1) */
    uint8_t dr;
    uint8_t shift; /* OFF, 0..79 */
    bool cgram_selected;
    bool increment, autoshift;      /* I/D, S */
    bool display, cursor, blink;    /* D, C, B */
    bool bus8, two_lines, font5x10; /* DL, N, F */
    bool second_nibble;             /* the next pulse completes a byte (NIB-4) */
    bool blink_lit;                 /* the all-dots phase of the blink counter (CUR-5) */
    uint16_t busy_ticks;            /* BF is 1 while this is not 0 */
    hd44780_rom rom;
    hd44780_pins pins;
    hd44780_oscillator oscillator; /* only hd44780_model_step() uses it; set its hz as you like */

    /* Private. */
    uint32_t blink_ticks; /* until blink_lit toggles */
    uint8_t lag_ticks;    /* the status shows lagging_ac while this is not 0 (TIM-1) */
    uint8_t lagging_ac;
    uint8_t held_nibble;  /* of the last first pulse that wrote (NIB-5), in bits 7..4 */
    uint8_t first_nibble; /* of the last first pulse of either kind */
} hd44780_model;

/* RST-1, with the oscillator at 270 kHz. */
void hd44780_model_power_on(hd44780_model *m, hd44780_rom rom);

/* The same after a dip of the supply. CGRAM, DR and the held nibble are kept (RST-4), and so are
 * the ROM, the pins and the oscillator's rate. */
void hd44780_model_reset(hd44780_model *m);

/* By bytes, for those who want only the picture. A transfer is one call whatever DL is, and is
 * never refused: whatever was running ends first, and BF is 0 afterwards. */
inline void hd44780_model_write(hd44780_model *m, bool rs, uint8_t byte);
uint8_t hd44780_model_read(hd44780_model *m, bool rs);

/* By pins, with time: lets dt_ns pass, applies the pins, and returns what the chip drives then. */
inline hd44780_out hd44780_model_step(hd44780_model *m, uint64_t dt_ns, hd44780_pins pins);

/* The parts of a step follow, for those who deal out the ticks or want to know what happened. */

/* Lets oscillator ticks pass, in constant time. */
inline void hd44780_model_ticks(hd44780_model *m, uint64_t ticks);

/* Applies the pins; no time passes. When E falls, the pins from before this call count (BUS-1). */
inline hd44780_event hd44780_model_apply(hd44780_model *m, hd44780_pins pins);

/* What the chip drives now. */
inline hd44780_out hd44780_model_output(const hd44780_model *m);

/* The byte that a status read would show now. */
inline uint8_t hd44780_model_status(const hd44780_model *m);

/* The index in `ddram` that a DDRAM address names in the present line mode, or -1 (AC-1, RAM-1). */
inline int hd44780_model_cell(const hd44780_model *m, uint8_t address);

#include "hd44780/model_inline.h"

#ifdef __cplusplus
}
#endif
#endif
