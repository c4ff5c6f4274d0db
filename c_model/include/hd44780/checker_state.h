/* The private part of hd44780_module. It is in a header only so that callers can own the struct;
 * its fields may change in any release. */
#ifndef HD44780_CHECKER_STATE_H
#define HD44780_CHECKER_STATE_H

#include "hd44780/findings.h"
#include "hd44780/panel.h"

/* The closest case of one limit. */
typedef struct {
    int64_t slack_ns; /* measured less limit */
    int64_t limit_ns, time_ns;
} hd44780_closest;

/* The last E pulse of one chip. */
typedef struct {
    int64_t rise_ns, fall_ns;
    bool address_held;  /* RS and R/W have not moved since the fall */
    uint8_t lines_held; /* the data lines that it wrote, until one of them moves */
} hd44780_pulse_history;

/* How far one chip's host has come with INIT-1. */
typedef struct {
    int64_t write_ns[2]; /* the first two write pulses */
    uint8_t writes;      /* write pulses, counted up to 3 */
    uint8_t threes;      /* how many in a row were INIT-1's, counted up to 3 */
    bool wait_excused;   /* the power-on wait does not apply */
    bool init_excused;   /* nor does INIT-1 */
} hd44780_startup_history;

/* What last made one chip busy. */
typedef struct {
    int64_t time_ns;
    hd44780_event event; /* HD44780_NO_EDGE for the power-on reset */
    uint16_t ticks;
    bool seen_ready; /* the host has read BF=0 since */
} hd44780_busy_history;

/* The first pulse of a byte on four lines. */
typedef struct {
    int64_t time_ns;
    uint8_t operation;
    uint8_t db, driven;
    bool excused; /* it came before the run */
} hd44780_nibble_history;

typedef struct {
    uint64_t cgram_written; /* a bit for each address */
    bool dr_stale;
    hd44780_event stale_cause; /* HD44780_NO_EDGE for the power-on reset */
    uint8_t cgram_text;        /* the first printable code since CGRAM was selected, or 0 */
    int64_t cgram_text_ns;
} hd44780_ram_history;

typedef struct {
    hd44780_pulse_history pulse;
    hd44780_startup_history startup;
    hd44780_busy_history busy;
    hd44780_nibble_history nibble;
    hd44780_ram_history ram;
} hd44780_chip_history;

/* What became of the host's text. */
typedef struct {
    bool text_begun;   /* the host has begun to send data */
    bool text_written; /* a chip has stored a code other than a space */
    bool text_seen;    /* the glass has shown one */
    bool set_up_lost;  /* an instruction before the text was lost, and never made good */
    bool harmed;       /* a transfer that mattered was lost, or out of step */
    uint8_t harm;      /* the hd44780_rule that began it */
} hd44780_outcome_history;

typedef struct {
    int64_t now_ns, power_on_ns;
    uint64_t ticks;   /* that hd44780_module_step() has dealt out */
    bool started;     /* the starting levels are known */
    bool fighting;    /* two outputs are on one data line */
    uint8_t e_usable; /* the E lines that have been low */
    uint16_t unknown; /* the lines that are x */
    bool bytes_only, may_be_cut_short;
    bool has_backlight, backlight_was_on;
    hd44780_rule_set rules_found;  /* by this change of the pins, so that two chips make one case */
    hd44780_rule_set withdrawn;    /* the checker does not look for these */
    hd44780_rule_set untold;       /* hd44780_module_next_finding() has yet to return these */
    hd44780_rule_set from_the_end; /* the last hd44780_module_finish() found these */
    hd44780_rule_set inferred;     /* these rest on a reading of what the host meant */
    hd44780_outcome_history outcome;
    int64_t rs_ns, rw_ns;    /* when each last moved */
    int64_t high_ns, low_ns; /* when DB7..4 and DB3..0 did */
    int64_t limit_ns[HD44780_MAX_MARGINS];
    hd44780_closest closest[HD44780_MAX_MARGINS];
    hd44780_chip_history chips[HD44780_MAX_CHIPS];
} hd44780_checker_state;

#endif
