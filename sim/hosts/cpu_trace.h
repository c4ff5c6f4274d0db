/* The CPU's part of a waveform. */
#ifndef SIM_HOSTS_CPU_TRACE_H
#define SIM_HOSTS_CPU_TRACE_H

#include "bench/bench.h"
#include "soc/soc.h"

/* Lines outside the SoC. */
typedef struct {
    bool scl, sda, backlight;
} cpu_trace_lines;

typedef struct {
    bench *bench;
    signal_sink *sink; /* NULL: no waveform is being written */
    const program *firmware;

    uint32_t pc, address, wdata;
    uint8_t clock, valid, fetching, wstrb, sleeping, scl, sda, backlight;
    char function[PROGRAM_NAME_SIZE], console[48];
    size_t console_length;
} cpu_trace;

/* `trace` must not move until the bench is closed. */
void cpu_trace_open(cpu_trace *trace, bench *b, const program *firmware);

/* Whether every clock up to this time has to be recorded. */
bool cpu_trace_wants_clocks(const cpu_trace *trace, int64_t from_ns, int64_t to_ns);

/* Records the last clock. A `periodic` sample is taken even if only the program counter moved.
 * False once the run is over. */
bool cpu_trace_sample(cpu_trace *trace, const soc_state *cpu, cpu_trace_lines lines, bool periodic);

#endif
