/* The EEPROM's contents, and the time that a write takes, which is none in simavr. */
#include "avr/mcu_private.h"

#include <string.h>

enum { WRITE_US = 3400 };

static void write_control(avr_t *avr, avr_io_addr_t address, uint8_t value, void *context) {
    mcu *m = context;
    avr_eeprom_t *eeprom = m->eeprom;
    if (avr_regbit_get(avr, eeprom->eempe) && avr_regbit_from_value(avr, eeprom->eepe, value))
        m->eeprom_busy_until = clock_cycle_at(m, clock_time_ns(m, avr->cycle) + WRITE_US * 1000);
    m->simavr_eeprom_write(avr, address, value, eeprom);
}

static uint8_t read_control(avr_t *avr, avr_io_addr_t address, void *context) {
    const mcu *m = context;
    unsigned writing = 1U << m->eeprom->eepe.bit, others = avr->data[address] & ~writing;
    return (uint8_t)(avr->cycle < m->eeprom_busy_until ? others | writing : others);
}

void eeprom_attach(mcu *m) {
    avr_eeprom_t *eeprom = m->eeprom = (avr_eeprom_t *)mcu_next_part(m, "eeprom", NULL);
    memcpy(eeprom->eeprom, m->image->eeprom, eeprom->size);
    m->simavr_eeprom_write = m->avr->io[AVR_DATA_TO_IO(eeprom->r_eecr)].w.c;
    mcu_hook_write(m, eeprom->r_eecr, write_control);
    mcu_hook_read(m, eeprom->r_eecr, read_control, m);
}
