/* The soft CPU's part of a waveform: what any CPU shows, its clock and its memory bus. */
#ifndef SIM_HOSTS_SOC_TRACE_H
#define SIM_HOSTS_SOC_TRACE_H

#include "hosts/cpu_trace.h"
#include "soc/soc.h"

typedef struct {
    cpu_trace cpu;
    uint32_t address, wdata;
    uint8_t clock, valid, fetching, wstrb;
} soc_trace;

/* `trace` must not move until the bench is closed. */
void soc_trace_open(soc_trace *trace, bench *b, const program *firmware);

/* Records the last clock. A `periodic` sample is taken even if only the program counter moved.
 * False once the run is over. */
bool soc_trace_sample(soc_trace *trace, const soc_state *state, cpu_moment now, bool periodic);

#endif
