/* The input of a DVI monitor (DVI 1.0, chapter 3), but stricter: it refuses any word other than the
 * one that the specification's encoder would have sent. Both structs start as all zeros. */
#ifndef TESTS_BOARDS_DVI_RECEIVER_H
#define TESTS_BOARDS_DVI_RECEIVER_H

#include <stdbool.h>
#include <stdint.h>

enum { DVI_CHANNELS = 3, DVI_WORD_BITS = 10, DVI_MOST_DISPARITY = 8 };

typedef struct {
    int disparity[DVI_CHANNELS]; /* ones less zeros since the blanking */
} dvi_decoder;

/* Turns a word of each channel into monitor.h's pins. Returns what is wrong with them, or NULL. */
const char *dvi_decode(dvi_decoder *d, const uint16_t words[DVI_CHANNELS], uint32_t *pins);

typedef struct {
    uint16_t words[DVI_CHANNELS];   /* the last ten bits, the oldest lowest */
    uint16_t clock;                 /* the same of the clock pair */
    unsigned phase;                 /* of the next bit */
    unsigned tokens[DVI_WORD_BITS]; /* how many in a row have ended at each phase */
    bool locked;
    unsigned last_phase; /* of a word, once locked */
} dvi_deserialiser;

/* Takes one bit time of the four pairs: bits 0 to 3 are the P wires of the channels and the clock,
 * and bits 4 to 7 the N wires. It finds the words' boundary from the control tokens, and from then
 * on sets `whole` when `words` holds a word. Returns what is wrong, or NULL. */
const char *dvi_deserialise(dvi_deserialiser *s, uint8_t wires, bool *whole);

#endif
