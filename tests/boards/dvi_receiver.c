#include "dvi_receiver.h"

#include "monitor.h"

#include <stdlib.h>

enum { INVERTED = 1 << 9, BY_XOR = 1 << 8, NO_TOKEN = -1, TOKENS_TO_LOCK = 16 };

/* Returns C1 and C0. */
static int control_of(uint16_t word) {
    switch (word) {
    case 0x354:
        return 0;
    case 0x0ab:
        return 1;
    case 0x154:
        return 2;
    case 0x2ab:
        return 3;
    default:
        return NO_TOKEN;
    }
}

static int ones_less_zeros(unsigned bits, int width) {
    return 2 * __builtin_popcount(bits) - width;
}

static const char *decode_data(uint16_t word, int *disparity, uint8_t *data) {
    bool inverted = word & INVERTED, by_xor = word & BY_XOR;
    uint8_t chain = (uint8_t)(inverted ? ~word : word);
    *data = (uint8_t)(chain ^ chain << 1 ^ (by_xor ? 0 : 0xfe));

    int ones = __builtin_popcount(*data);
    if (by_xor == (ones > 4 || (ones == 4 && !(*data & 1))))
        return "a word has more transitions than it needs";

    int excess = ones_less_zeros(chain, 8);
    bool to_invert = *disparity == 0 || excess == 0 ? !by_xor : (*disparity > 0) == (excess > 0);
    *disparity += ones_less_zeros(word, DVI_WORD_BITS);
    if (abs(*disparity) > DVI_MOST_DISPARITY)
        return "a channel has lost its DC balance";
    return inverted == to_invert ? NULL : "a word is inverted against the rule of DC balance";
}

const char *dvi_decode(dvi_decoder *d, const uint16_t words[DVI_CHANNELS], uint32_t *pins) {
    int syncs = control_of(words[0]);
    *pins = VGA_HAS_VISIBLE;
    if (syncs != NO_TOKEN) {
        *d = (dvi_decoder){0};
        *pins |= (syncs & 1 ? VGA_HSYNC_N : 0) | (syncs & 2 ? VGA_VSYNC_N : 0);
        bool quiet = control_of(words[1]) == 0 && control_of(words[2]) == 0;
        return quiet ? NULL : "channels 1 and 2 do not send control token 0 during blanking";
    }

    /* The syncs are not sent beside data, and must be at rest. */
    *pins |= VGA_VISIBLE | VGA_HSYNC_N | VGA_VSYNC_N;
    for (int channel = 0; channel < DVI_CHANNELS; channel++) {
        if (control_of(words[channel]) != NO_TOKEN)
            return "one channel sends a control token while another sends data";
        uint8_t data;
        const char *fault = decode_data(words[channel], &d->disparity[channel], &data);
        if (fault)
            return fault;
        *pins |= (uint32_t)data << 8 * channel;
    }
    return NULL;
}

static uint16_t shift_in(uint16_t word, unsigned wires) {
    return (uint16_t)(word >> 1 | (wires & 1) << (DVI_WORD_BITS - 1));
}

/* One pulse in the ten bits, wherever it starts, and high for 40 to 60 % of them. */
static bool is_one_period(uint16_t clock) {
    uint16_t turned = shift_in(clock, clock);
    return __builtin_popcount(clock ^ turned) == 2 &&
           abs(ones_less_zeros(clock, DVI_WORD_BITS)) <= 2;
}

static void search_for_boundary(dvi_deserialiser *s, unsigned phase) {
    bool all_tokens = true;
    for (int channel = 0; channel < DVI_CHANNELS; channel++)
        all_tokens &= control_of(s->words[channel]) != NO_TOKEN;
    s->tokens[phase] = all_tokens ? s->tokens[phase] + 1 : 0;
    s->locked = s->tokens[phase] == TOKENS_TO_LOCK;
    s->last_phase = phase;
}

const char *dvi_deserialise(dvi_deserialiser *s, uint8_t wires, bool *whole) {
    if (((wires ^ wires >> 4) & 0xf) != 0xf)
        return "the two wires of a pair are not opposite";
    bool clock_repeats = (s->clock & 1) == (wires >> DVI_CHANNELS & 1);
    s->clock = shift_in(s->clock, wires >> DVI_CHANNELS);
    for (int channel = 0; channel < DVI_CHANNELS; channel++)
        s->words[channel] = shift_in(s->words[channel], wires >> channel);

    unsigned phase = s->phase;
    s->phase = phase + 1 == DVI_WORD_BITS ? 0 : phase + 1;
    if (!s->locked)
        search_for_boundary(s, phase);
    *whole = s->locked && phase == s->last_phase;
    if ((s->locked && !clock_repeats) || (*whole && !is_one_period(s->clock)))
        return "the clock pair does not give one period a word";
    return NULL;
}
