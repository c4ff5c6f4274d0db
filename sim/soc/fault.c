#include "soc/fault.h"

#include "util/memory.h"

#include <stdlib.h>

enum {
    OPCODE_LOAD = 0x03,
    OPCODE_STORE = 0x23,
    OPCODE_REGISTER = 0x33,
    OPCODE_SYSTEM = 0x73,
    ECALL = 0x00000073,
    EBREAK = 0x00100073
};

char *fault_place(const program *firmware, uint32_t pc) {
    return function_place(&firmware->functions, pc, 8);
}

static char *trap_cause(const soc_state *state, uint32_t instruction) {
    uint32_t opcode = instruction & 0x7f;
    if (state->pc & 3)
        return must_format("trap: jump to a misaligned address");
    if (instruction == EBREAK)
        return must_format("trap: ebreak (abort, a failed assertion or __builtin_trap)");
    if (instruction == ECALL)
        return must_format("trap: ecall, but there is no operating system");
    if (opcode == OPCODE_LOAD || opcode == OPCODE_STORE)
        return must_format("trap: misaligned %s 0x%08x",
                           opcode == OPCODE_LOAD ? "load from" : "store to", state->operand);
    const char *advice = "";
    if (opcode == OPCODE_REGISTER && instruction >> 25 == 1)
        advice = " (multiply or divide: build with -march=rv32i)";
    if (opcode == OPCODE_SYSTEM)
        advice = " (the CPU has no CSRs)";
    return must_format("trap: illegal instruction 0x%08x%s", instruction, advice);
}

static char *cause_of(const soc *cpu) {
    const soc_state *state = soc_look(cpu);
    if (state->status == SOC_TRAPPED)
        return trap_cause(state, soc_peek(cpu, state->pc));
    if (state->status == SOC_WROTE_CODE)
        return must_format("stray address: store to 0x%08x, among the program's code and constants "
                           "(a stack overflow or a wild pointer)",
                           state->operand);
    if (state->fetching)
        return must_format("stray address: jump to 0x%08x", state->address);
    return must_format("stray address: %s 0x%08x", state->wstrb ? "store to" : "load from",
                       state->operand);
}

char *fault_describe(const soc *cpu, const program *firmware) {
    const soc_state *state = soc_look(cpu);
    char *cause = cause_of(cpu);
    char *place = fault_place(firmware, state->pc);
    /* After a wild jump the program counter says nothing, but the return address does. */
    bool lost = state->pc & 3 || !function_at(&firmware->functions, state->pc);
    char *call = fault_place(firmware, state->return_address - 4);
    char *text = lost && function_at(&firmware->functions, state->return_address - 4)
                     ? must_format("%s at %s; the last call was at %s", cause, place, call)
                     : must_format("%s at %s", cause, place);
    free(cause);
    free(place);
    free(call);
    return text;
}
