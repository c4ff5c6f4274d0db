/* --vcd and --fst: follows a bench, and keeps its signals and its host's in a waveform. */
#ifndef SIM_VIEWS_WAVEFORMS_RECORDER_H
#define SIM_VIEWS_WAVEFORMS_RECORDER_H

#include "bench/observer.h"

/* Its settings are a wave_options. */
observer_opener recorder_open;

#endif
