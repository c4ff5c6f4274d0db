/* The DVI encoder alone. A board's picture has four colours, so this sends it all the others. */
#include "dvi_receiver.h"
#include "random.h"
#include "rig.h"

#include <stdio.h>

enum {
    CLOCKS = 2000000,
    LINE_CLOCKS = 400,
    BLANK_CLOCKS = 8,
    DISPARITIES = DVI_MOST_DISPARITY + 1, /* the even ones, of either sign */
    DATA_WORDS = 460                      /* that TMDS uses, of the 1024 */
};

static uint32_t pins_at(unsigned clock, uint64_t *seed) {
    uint32_t bits = (uint32_t)random_bits(seed), syncs = VGA_HSYNC_N | VGA_VSYNC_N;
    bool blank = clock % LINE_CLOCKS < BLANK_CLOCKS;
    return blank ? bits & syncs : VGA_VISIBLE | syncs | (bits & VGA_RGB);
}

static unsigned first_time(bool *seen) {
    bool first = !*seen;
    *seen = true;
    return first;
}

void test_dvi_words(rig *r) {
    static bool case_seen[DVI_CHANNELS][DISPARITIES][256], word_seen[1 << DVI_WORD_BITS];
    unsigned cases = 0, data_words = 0;
    dvi_decoder decoder = {0};
    uint64_t seed = 1;
    uint32_t sent = pins_at(0, &seed);
    dvi_rtl_clock(sent);

    for (unsigned clock = 1; clock < CLOCKS; clock++) {
        uint32_t next = pins_at(clock, &seed), all_words = dvi_rtl_clock(next), received = 0;
        uint16_t words[DVI_CHANNELS];
        for (int n = 0; n < DVI_CHANNELS; n++) {
            words[n] = all_words >> DVI_WORD_BITS * n & 0x3ff;
            if (!(sent & VGA_VISIBLE))
                continue;
            int disparity = (decoder.disparity[n] + DVI_MOST_DISPARITY) / 2;
            cases += first_time(&case_seen[n][disparity][sent >> 8 * n & 0xff]);
            data_words += first_time(&word_seen[words[n]]);
        }
        const char *fault = dvi_decode(&decoder, words, &received);
        if (fault || received != (sent | VGA_HAS_VISIBLE))
            rig_fail(r, "clock %u, pins %07x: %s", clock, sent, fault ? fault : "others arrive");
        sent = next;
    }

    if (cases != DVI_CHANNELS * DISPARITIES * 256 || data_words != DATA_WORDS)
        rig_fail(r, "only %u cases were met, in %u words", cases, data_words);
    printf("%s: passed; every byte at every disparity, in %u words\n", r->name, data_words);
}
