/* The rows of a waveform that say in words what happens: transfers, findings and the screen. */
#ifndef SIM_VIEWS_WAVEFORMS_CAPTIONS_H
#define SIM_VIEWS_WAVEFORMS_CAPTIONS_H

#include "views/waveforms/wave.h"

enum { CAPTION_SIZE = HD44780_EVENT_TEXT_SIZE + 8, MOST_SCREEN_ROWS = 4 };

typedef struct {
    wave *wave;
    char transfer[CAPTION_SIZE], status[CAPTION_SIZE], finding[CAPTION_SIZE];
    uint8_t lost;
    char rows[MOST_SCREEN_ROWS][HD44780_DDRAM_SIZE + sizeof "||"];
    uint64_t cases[HD44780_RULE_COUNT]; /* of each finding, as last seen */
    bool screen_is_stale;
} captions;

void captions_attach(captions *c, wave *w, const hd44780_module *module);

/* For each chip on which E fell. */
void captions_name_pulse(captions *c, int64_t time_ns, hd44780_event event);

/* After each change of the pins. */
void captions_update(captions *c, const hd44780_module *module);

#endif
