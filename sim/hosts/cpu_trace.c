#include "hosts/cpu_trace.h"

#include <stdio.h>

static void add_bits(cpu_trace *trace, const char *name, unsigned width, const void *value) {
    trace->sink->add(trace->sink,
                     (wave_signal){"cpu", name, WAVE_BITS, width, value, NULL, "CPU", true});
}

static void add_text(cpu_trace *trace, const char *name, const char *text) {
    trace->sink->add(trace->sink,
                     (wave_signal){"cpu", name, WAVE_TEXT, 0, text, NULL, "CPU", true});
}

void cpu_trace_open(cpu_trace *trace, bench *b, const program *firmware) {
    *trace = (cpu_trace){.bench = b,
                         .sink = bench_signal_sink(b),
                         .firmware = firmware,
                         .pc = PROGRAM_RAM_BASE,
                         .scl = 1,
                         .sda = 1};
    if (!trace->sink)
        return;
    add_bits(trace, "pc", 32, &trace->pc);
    add_text(trace, "function", trace->function);
    add_text(trace, "console", trace->console);
    add_bits(trace, "sleep", 1, &trace->sleeping);
    add_bits(trace, "scl", 1, &trace->scl);
    add_bits(trace, "sda", 1, &trace->sda);
    add_bits(trace, "backlight", 1, &trace->backlight);
    if (!trace->sink->every_signal)
        return;
    add_bits(trace, "clk", 1, &trace->clock);
    add_bits(trace, "mem_valid", 1, &trace->valid);
    add_bits(trace, "mem_instr", 1, &trace->fetching);
    add_bits(trace, "mem_addr", 32, &trace->address);
    add_bits(trace, "mem_wdata", 32, &trace->wdata);
    add_bits(trace, "mem_wstrb", 4, &trace->wstrb);
}

bool cpu_trace_wants_clocks(const cpu_trace *trace, int64_t from_ns, int64_t to_ns) {
    return trace->sink && trace->sink->every_signal && to_ns >= trace->sink->from_ns &&
           from_ns <= trace->sink->to_ns;
}

/* The signal shows the line being printed. */
static void take_console(cpu_trace *trace, uint8_t byte) {
    if (byte == '\n' || trace->console_length == sizeof trace->console - 1)
        trace->console_length = 0;
    if (byte == '\n')
        return;
    trace->console[trace->console_length++] = (char)(byte >= ' ' && byte <= '~' ? byte : '?');
    trace->console[trace->console_length] = '\0';
}

static void take_values(cpu_trace *trace, const soc_state *cpu, cpu_trace_lines lines) {
    if (cpu->pc != trace->pc) {
        const program_function *function = program_function_at(trace->firmware, cpu->pc);
        snprintf(trace->function, sizeof trace->function, "%s", function ? function->name : "");
    }
    if (cpu->console_valid)
        take_console(trace, cpu->console);
    trace->pc = cpu->pc;
    trace->sleeping = cpu->sleeping;
    trace->scl = lines.scl;
    trace->sda = lines.sda;
    trace->backlight = lines.backlight;
    trace->valid = cpu->valid;
    trace->fetching = cpu->fetching;
    trace->address = cpu->address;
    trace->wdata = cpu->wdata;
    trace->wstrb = cpu->wstrb;
}

static bool sample_clock_low(cpu_trace *trace, int64_t time_ns) {
    if (time_ns > bench_time(trace->bench) && !bench_wait(trace->bench, time_ns))
        return false;
    trace->clock = 0;
    trace->sink->sample(trace->sink, time_ns);
    return true;
}

bool cpu_trace_sample(cpu_trace *trace, const soc_state *cpu, cpu_trace_lines lines,
                      bool periodic) {
    int64_t time_ns = cpu->clocks * SOC_CLOCK_NS;
    bool every_clock = cpu_trace_wants_clocks(trace, time_ns, time_ns);
    bool changed = cpu->console_valid || cpu->sleeping != trace->sleeping ||
                   lines.scl != trace->scl || lines.sda != trace->sda ||
                   lines.backlight != trace->backlight;
    if (!every_clock && !periodic && !changed)
        return true;
    if (every_clock && !sample_clock_low(trace, time_ns - SOC_CLOCK_NS / 2))
        return false;
    if (!bench_wait(trace->bench, time_ns))
        return false;
    take_values(trace, cpu, lines);
    trace->clock = 1;
    trace->sink->sample(trace->sink, time_ns);
    return true;
}
