#include "hosts/soc_trace.h"

void soc_trace_open(soc_trace *trace, bench *b, const program *firmware) {
    cpu_trace *cpu = &trace->cpu;
    cpu_trace_open(cpu, b, &firmware->functions, PROGRAM_RAM_BASE);
    if (!cpu->sink || !cpu->sink->every_signal)
        return;
    cpu_trace_add(cpu, "clk", 1, &trace->clock);
    cpu_trace_add(cpu, "mem_valid", 1, &trace->valid);
    cpu_trace_add(cpu, "mem_instr", 1, &trace->fetching);
    cpu_trace_add(cpu, "mem_addr", 32, &trace->address);
    cpu_trace_add(cpu, "mem_wdata", 32, &trace->wdata);
    cpu_trace_add(cpu, "mem_wstrb", 4, &trace->wstrb);
}

static bool sample_clock_low(soc_trace *trace, int64_t time_ns) {
    if (!bench_wait(trace->cpu.bench, time_ns))
        return false;
    trace->clock = 0;
    trace->cpu.sink->sample(trace->cpu.sink, time_ns);
    return true;
}

bool soc_trace_sample(soc_trace *trace, const soc_state *state, cpu_moment now, bool periodic) {
    bool every_clock = cpu_trace_wants_clocks(&trace->cpu, now.time_ns, now.time_ns);
    if (!every_clock && !periodic && !cpu_trace_has_news(&trace->cpu, now))
        return true;
    if (every_clock && !sample_clock_low(trace, now.time_ns - SOC_CLOCK_NS / 2))
        return false;
    if (!bench_wait(trace->cpu.bench, now.time_ns))
        return false;
    trace->clock = 1;
    trace->valid = state->valid;
    trace->fetching = state->fetching;
    trace->address = state->address;
    trace->wdata = state->wdata;
    trace->wstrb = state->wstrb;
    cpu_trace_sample(&trace->cpu, now);
    return true;
}
