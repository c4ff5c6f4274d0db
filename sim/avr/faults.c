/* Notices a program that has gone astray, and says how and where. */
#include "avr/mcu_private.h"

#include "util/memory.h"

#include <stdlib.h>
#include <string.h>

enum { RET = 0x9508, RETI = 0x9518, OUT_MASK = 0xfe0f, OUT_SPH = 0xbe0e, ERASED = 0xffff };

/* Takes over `what`. */
static void fail(mcu *m, uint32_t pc, char *what, const char *advice) {
    if (!m->state.failure) {
        bool trampled = mcu_sp(m) >= m->avr->ioend && mcu_sp(m) < m->image->variables_end;
        char *place = mcu_place(m, pc);
        m->state.failure =
            must_format("%s at %s%s%s%s", what, place, *advice ? ". " : "", advice,
                        trampled ? " The stack had grown down into the variables." : "");
        free(place);
    }
    m->avr->state = cpu_Crashed;
    free(what);
}

/* Arduino's functions look a pin up in tables, and do not check its number. */
static const char *stray_address_advice(const mcu *m) {
    return m->image->kind == mcu_kind_find("uno")
               ? "Look for a wild pointer, an index past the end of an array, or a pin number that "
                 "an Uno lacks. For a Mega, build and run with --mcu atmega2560."
               : "Look for a wild pointer, or an index past the end of an array.";
}

/* simavr tells of these faults only in its log. */
static void read_log(avr_t *avr, const int level, const char *format, va_list arguments) {
    if (!avr || level != LOG_ERROR)
        return;
    mcu *m = avr->custom.data;
    char *line = must_vformat(format, arguments);
    const char *address = strstr(line, "Address ");
    if (strstr(line, "Invalid Opcode"))
        fail(m, avr->pc,
             must_format("crash: illegal instruction 0x%04x", image_word(m->image, avr->pc)),
             "The program has jumped into data, or is built for another chip.");
    else if (strstr(line, "CORE") && address)
        fail(m, avr->pc,
             must_format("crash: %s 0x%04lx, past the end of the RAM,",
                         strstr(line, "Invalid read") ? "load from" : "store to",
                         strtoul(address + strlen("Address "), NULL, 16)),
             stray_address_advice(m));
    else if (strstr(line, "sadly_crashed"))
        fail(m, avr->pc, must_format("crash"), "");
    free(line);
}

static uint32_t return_address(const mcu *m) {
    uint32_t words = 0;
    for (unsigned i = 1; i <= m->avr->address_size; i++)
        words = words << 8 | m->avr->data[(uint16_t)(mcu_sp(m) + i)];
    return 2 * words;
}

/* avr-libc points every vector that has no handler at one jump to address 0. */
static bool fail_if_unhandled(mcu *m, uint32_t last_pc) {
    const avr_int_table_t *interrupts = &m->avr->interrupts;
    if (!interrupts->running_ptr)
        return false;
    unsigned vector = interrupts->running[interrupts->running_ptr - 1]->vector;
    if (image_jump_target(m->image, vector * m->avr->vector_size) != last_pc)
        return false;
    fail(m, return_address(m), must_format("crash: interrupt %u has no handler, and came", vector),
         "The chip would start again. Write its ISR(), or do not enable it.");
    return true;
}

static void fail_in_jump(mcu *m, uint32_t last_pc) {
    uint32_t target = m->avr->pc;
    uint16_t opcode = image_word(m->image, last_pc);
    const char *where = target ? "where there is no code" : "which starts the program again";
    if (opcode == RET || opcode == RETI)
        fail(m, last_pc, must_format("crash: return to 0x%04x, %s,", target, where),
             "Something has overwritten the stack, such as a local array that is too short.");
    else if (target != 0 || !fail_if_unhandled(m, last_pc))
        fail(m, last_pc, must_format("crash: jump to 0x%04x, %s,", target, where),
             "Look for a null or wild function pointer.");
}

void faults_check(mcu *m, uint32_t last_pc) {
    uint32_t pc = m->avr->pc;
    bool sp_half_written = (image_word(m->image, last_pc) & OUT_MASK) == OUT_SPH;
    if (mcu_sp(m) < m->avr->ioend && !sp_half_written)
        fail(m, last_pc, must_format("crash: stack overflow"),
             "Look for endless recursion, or local arrays that are too large for the RAM.");
    else if (pc == 0 || pc > m->avr->flashend || image_word(m->image, pc) == ERASED)
        fail_in_jump(m, last_pc);
    else if (pc == m->abort_pc)
        fail(m, last_pc, must_format("abort() was called"), "");
}

/* simavr does the reset by changing the function that its own loop would call next. */
void faults_check_watchdog(mcu *m) {
    if (m->avr->run != m->run_without_reset)
        fail(m, m->avr->pc, must_format("watchdog reset"),
             "Call wdt_reset() more often, or give the watchdog more time.");
}

void faults_attach(mcu *m) {
    const function_table *table = &m->image->functions;
    for (size_t i = 0; i < table->count; i++)
        if (strcmp(table->functions[i].name, "abort") == 0)
            m->abort_pc = table->functions[i].address;
    avr_global_logger_set(read_log);
}
