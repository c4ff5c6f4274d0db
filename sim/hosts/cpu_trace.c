#include "hosts/cpu_trace.h"

#include <stdio.h>

void cpu_trace_add(cpu_trace *trace, const char *name, unsigned width, const void *value) {
    trace->sink->add(trace->sink,
                     (wave_signal){"cpu", name, WAVE_BITS, width, value, NULL, "CPU", true});
}

static void add_text(cpu_trace *trace, const char *name, const char *text) {
    trace->sink->add(trace->sink,
                     (wave_signal){"cpu", name, WAVE_TEXT, 0, text, NULL, "CPU", true});
}

void cpu_trace_open(cpu_trace *trace, bench *b, const function_table *functions,
                    uint32_t first_pc) {
    *trace = (cpu_trace){.bench = b,
                         .sink = bench_signal_sink(b),
                         .functions = functions,
                         .pc = first_pc,
                         .scl = 1,
                         .sda = 1};
    if (!trace->sink)
        return;
    cpu_trace_add(trace, "pc", 32, &trace->pc);
    add_text(trace, "function", trace->function);
    add_text(trace, "console", trace->console);
    cpu_trace_add(trace, "sleep", 1, &trace->sleeping);
    cpu_trace_add(trace, "scl", 1, &trace->scl);
    cpu_trace_add(trace, "sda", 1, &trace->sda);
    cpu_trace_add(trace, "backlight", 1, &trace->backlight);
}

bool cpu_trace_wants_clocks(const cpu_trace *trace, int64_t from_ns, int64_t to_ns) {
    return trace->sink && trace->sink->every_signal && to_ns >= trace->sink->from_ns &&
           from_ns <= trace->sink->to_ns;
}

bool cpu_trace_has_news(const cpu_trace *trace, cpu_moment now) {
    return now.printed || now.sleeping != trace->sleeping || now.scl != trace->scl ||
           now.sda != trace->sda || now.backlight != trace->backlight;
}

/* The signal shows the line being printed. */
static void take_console(cpu_trace *trace, uint8_t byte) {
    if (byte == '\n' || trace->console_length == sizeof trace->console - 1)
        trace->console_length = 0;
    if (byte == '\n' || byte == '\r')
        return;
    trace->console[trace->console_length++] = (char)(byte >= ' ' && byte <= '~' ? byte : '?');
    trace->console[trace->console_length] = '\0';
}

void cpu_trace_sample(cpu_trace *trace, cpu_moment now) {
    if (now.pc != trace->pc) {
        const function_symbol *function = function_at(trace->functions, now.pc);
        snprintf(trace->function, sizeof trace->function, "%s", function ? function->name : "");
    }
    if (now.printed)
        take_console(trace, now.byte);
    trace->pc = now.pc;
    trace->sleeping = now.sleeping;
    trace->scl = now.scl;
    trace->sda = now.sda;
    trace->backlight = now.backlight;
    trace->sink->sample(trace->sink, now.time_ns);
}
