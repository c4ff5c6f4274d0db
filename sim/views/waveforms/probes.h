/* The bench's signals in a waveform. */
#ifndef SIM_VIEWS_WAVEFORMS_PROBES_H
#define SIM_VIEWS_WAVEFORMS_PROBES_H

#include "bench/rig.h"
#include "views/waveforms/wave.h"

typedef struct {
    uint8_t e, rtl_ac, model_bf, model_ac, cl1, cl2, m;
    uint16_t com;
} chip_probes;

typedef struct {
    wave *wave;
    uint8_t rs, rw, db, db_driven;
    chip_probes chips[HD44780_MAX_CHIPS];
} probes;

void probes_attach(probes *p, wave *w, const rig *r);
void probes_sample(probes *p, rig *r, int64_t time_ns);

#endif
