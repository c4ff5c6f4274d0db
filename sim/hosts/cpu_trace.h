/* What a waveform shows of any CPU. */
#ifndef SIM_HOSTS_CPU_TRACE_H
#define SIM_HOSTS_CPU_TRACE_H

#include "bench/bench.h"
#include "util/elf_file.h"

typedef struct {
    int64_t time_ns;
    uint32_t pc;
    bool sleeping, scl, sda, backlight;
    bool printed; /* `byte` went to the console just now */
    uint8_t byte;
} cpu_moment;

typedef struct {
    bench *bench;
    signal_sink *sink; /* NULL: no waveform is being written */
    const function_table *functions;

    uint32_t pc;
    uint8_t sleeping, scl, sda, backlight;
    char function[FUNCTION_NAME_SIZE], console[48];
    size_t console_length;
} cpu_trace;

/* `trace` must not move until the bench is closed. */
void cpu_trace_open(cpu_trace *trace, bench *b, const function_table *functions, uint32_t first_pc);

/* One more signal, which the caller keeps up to date. */
void cpu_trace_add(cpu_trace *trace, const char *name, unsigned width, const void *value);

/* Whether every clock between these times has to be recorded. */
bool cpu_trace_wants_clocks(const cpu_trace *trace, int64_t from_ns, int64_t to_ns);

/* Whether more has changed than the program counter, which is only sampled along with the rest. */
bool cpu_trace_has_news(const cpu_trace *trace, cpu_moment now);

/* The bench must have reached the moment's time. */
void cpu_trace_sample(cpu_trace *trace, cpu_moment now);

#endif
