/* A made-up host: what it is wired to, what it sends, and what it means the glass to show. It is
 * written from the datasheet and from the habits of real drivers, and uses nothing of the model. */
#ifndef TESTS_DIAGNOSIS_HOST_H
#define TESTS_DIAGNOSIS_HOST_H

#include "recording.h"

enum { MAX_CHIPS = 2, MAX_CELLS = 160, MAX_TRANSFERS = 1024 };

typedef struct {
    const char *name;
    unsigned columns, rows, chips;
    bool two_lines, split;
} panel;

typedef enum {
    LINK_PARALLEL,
    LINK_PCF8574,
    LINK_MCP23008,
    LINK_MCP23017,
    LINK_74HC595,
    LINK_I2C
} link_kind;

typedef struct {
    uint8_t chips; /* a bit for each E line */
    bool rs, read;
    bool lone; /* one pulse, whatever the width of the bus: the start of an init */
    uint8_t byte;
    uint8_t address;   /* what the chip's counter holds after it */
    bool slow;         /* Clear and Home */
    int64_t wait_ns;   /* after it, unless the host polls */
    bool before_flag;  /* the busy flag cannot be polled yet */
    int64_t start_ns;  /* filled in by whoever plays it */
    bool loses_nibble; /* the faults that are not in the bytes */
    bool holds_enable, unanswered;
    uint32_t unknown_lines, open_lines;
} transfer;

typedef struct {
    uint8_t ddram[128], address;
    int shift;
    bool in_cgram, decrement, shifts;
} chip_state;

typedef enum { ANSWER_RIGHT, ANSWER_OPEN, ANSWER_OWN_BYTE } read_answer;

typedef struct {
    const panel *panel;
    link_kind link;
    unsigned width; /* of the bus: 4 or 8 */
    bool polls, reads_back;
    bool trusts_reset; /* it leaves out the three function sets of the init */
    bool usual_pinout, backlight_off;
    bool simulated; /* its lines start as x, and are z while nothing drives them */
    int64_t short_wait_ns, long_wait_ns;
    int64_t pulse_ns; /* of a parallel bus; 0 for any that is long enough */
    read_answer answer;
    bool shares_lines; /* something else uses the data lines while it waits */
    bool pin_by_pin;   /* it changes one pin of an adapter's port at a time */
    bool skips_set_up; /* it raises E with the same byte that sets RS */
    unsigned address;  /* of its adapter, once it has been played */

    transfer transfers[MAX_TRANSFERS];
    size_t count, init_count;
    uint8_t chips; /* those that the next transfers go to */
    chip_state chip[MAX_CHIPS];
} host;

/* host.c */
const panel *panel_named(const char *name);
const panel *any_panel(void);
/* Starts a host with waits that are long enough. */
void host_start(host *h, const panel *panel, link_kind link, unsigned width);
transfer *send_command(host *h, unsigned byte);
transfer *send_data(host *h, unsigned byte);
void read_data(host *h);
void go_to(host *h, unsigned row, unsigned column);
/* As much as fits the row. */
void print_at(host *h, unsigned row, unsigned column, const char *text);
void host_screen(const host *h, uint8_t codes[MAX_CELLS]);

/* programs.c */
void send_init(host *h);
/* Sentences in every row. */
void write_sentences(host *h);
/* The same, with the address set before each character. */
void write_cell_by_cell(host *h);
/* Sentences, and one unusual thing over and over. */
void write_with_a_routine(host *h);
/* Defines glyphs and shows them, mostly beside sentences. */
void write_glyphs(host *h);
/* Anything that a correct program might. */
void write_anything(host *h);

/* parallel.c and adapters.c: the host's pins. */
void play_parallel(host *h, recording *r);
void play_adapter(host *h, recording *r);

#endif
