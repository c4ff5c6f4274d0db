/* The TWI as the only master of its bus, on real pins and in real time. simavr's ignores the bit
 * rate, and reports a refused address as refused data. */
#include "avr/mcu_private.h"

enum { TWINT = 0x80, TWEA = 0x40, TWSTA = 0x20, TWSTO = 0x10, TWWC = 0x08, TWEN = 0x04, TWIE = 1 };
enum { PRESCALER_MASK = 0x03 };

/* The codes in TWSR. The refusal of a byte or an address is 8 more than its acknowledge. */
enum {
    STARTED = 0x08,
    RESTARTED = 0x10,
    WRITE_ADDRESSED = 0x18,
    BYTE_SENT = 0x28,
    READ_ADDRESSED = 0x40,
    BYTE_RECEIVED = 0x50,
    REFUSED = 0x08,
    NO_STATE = 0xf8
};

static uint8_t *control(const mcu *m) {
    return &m->avr->data[m->twi.registers->r_twcr];
}

/* SCL's period is 16 + 2 * TWBR * 4^TWPS cycles. */
static uint64_t half_period(const mcu *m) {
    const uint8_t *data = m->avr->data;
    unsigned prescaler = data[m->twi.registers->r_twsr] & PRESCALER_MASK;
    return 8 + ((uint64_t)data[m->twi.registers->r_twbr] << 2 * prescaler);
}

static void set_status(mcu *m, unsigned status) {
    uint8_t *twsr = &m->avr->data[m->twi.registers->r_twsr];
    *twsr = (uint8_t)(status | (*twsr & PRESCALER_MASK));
}

static void set_lines(mcu *m, struct twi_levels lines) {
    m->twi.lines = lines;
    m->touched_ports |= 1U << m->family->scl / 8;
}

static void add_step(twi_master *twi, bool scl, bool sda) {
    twi->steps[twi->step_count++] = (struct twi_levels){scl, sda};
}

static void plan_byte(mcu *m) {
    twi_master *twi = &m->twi;
    /* A 1 leaves SDA to the other side. */
    unsigned bits = twi->phase == TWI_READING ? 0x1fe | !(*control(m) & TWEA)
                                              : m->avr->data[twi->registers->r_twdr] * 2U + 1;
    for (unsigned mask = 0x100; mask; mask >>= 1) {
        add_step(twi, false, bits & mask);
        add_step(twi, true, bits & mask);
    }
    add_step(twi, false, true);
}

/* Takes up what TWCR asks for. False if that is nothing. */
static bool begin_action(mcu *m) {
    twi_master *twi = &m->twi;
    bool has_bus = twi->phase != TWI_BUS_FREE;
    twi->step = twi->step_count = 0;
    if (!has_bus)
        *control(m) &= (uint8_t)~TWSTO;
    if (*control(m) & TWSTO) {
        twi->action = TWI_STOPPING;
        add_step(twi, false, false);
        add_step(twi, true, false);
        add_step(twi, true, true);
    } else if (*control(m) & TWSTA) {
        twi->action = TWI_STARTING;
        if (has_bus)
            add_step(twi, false, true);
        add_step(twi, true, true);
        add_step(twi, true, false);
        add_step(twi, false, false);
    } else if (has_bus) {
        twi->action = TWI_IN_BYTE;
        plan_byte(m);
    } else {
        return false;
    }
    set_status(m, NO_STATE);
    set_lines(m, twi->steps[twi->step++]);
    return true;
}

static unsigned end_byte(mcu *m) {
    twi_master *twi = &m->twi;
    uint8_t byte = (uint8_t)(twi->sampled >> 1);
    unsigned status = twi->phase == TWI_READING ? BYTE_RECEIVED : BYTE_SENT;
    if (twi->phase == TWI_ADDRESSING) {
        twi->phase = byte & 1 ? TWI_READING : TWI_WRITING;
        status = byte & 1 ? READ_ADDRESSED : WRITE_ADDRESSED;
    }
    m->avr->data[twi->registers->r_twdr] = byte;
    return status + (twi->sampled & 1 ? REFUSED : 0);
}

/* True if another action follows at once. */
static bool end_action(mcu *m) {
    twi_master *twi = &m->twi;
    bool stopped = twi->action == TWI_STOPPING, started = twi->action == TWI_STARTING;
    twi->action = TWI_IDLE;
    if (stopped) {
        twi->phase = TWI_BUS_FREE;
        return begin_action(m);
    }
    if (started) {
        set_status(m, twi->phase == TWI_BUS_FREE ? STARTED : RESTARTED);
        twi->phase = TWI_ADDRESSING;
    } else {
        set_status(m, end_byte(m));
    }
    *control(m) |= TWINT;
    avr_raise_interrupt(m->avr, &twi->registers->twi);
    return false;
}

static avr_cycle_count_t take_step(avr_t *avr, avr_cycle_count_t when, void *context) {
    mcu *m = context;
    twi_master *twi = &m->twi;
    (void)avr;
    set_lines(m, twi->steps[twi->step++]);
    ports_tell_board(m, when);
    if (twi->lines.scl) {
        unsigned sda = (unsigned)m->family->sda;
        /* The bus is taken to have its pull-up resistors. */
        uint8_t levels = m->board.sense(m->board.context, m->told_ns, sda / 8, 0xff);
        twi->sampled = twi->sampled << 1 | (twi->lines.sda && levels >> sda % 8 & 1);
    }
    return twi->step < twi->step_count || end_action(m) ? when + half_period(m) : 0;
}

static void write_control(avr_t *avr, avr_io_addr_t address, uint8_t value, void *context) {
    mcu *m = context;
    twi_master *twi = &m->twi;
    unsigned flags = avr->data[address] & (value & TWINT ? TWWC : TWWC | TWINT);
    avr->data[address] = (uint8_t)((value & ~(unsigned)(TWINT | TWWC)) | flags);
    if (!(flags & TWINT))
        avr_clear_interrupt(avr, &twi->registers->twi);
    else if (value & TWIE)
        avr_raise_interrupt(avr, &twi->registers->twi);

    if (twi->enabled != !!(value & TWEN)) {
        avr_cycle_timer_cancel(avr, take_step, m);
        *twi = (twi_master){.registers = twi->registers, .enabled = value & TWEN};
        set_lines(m, (struct twi_levels){true, true});
        set_status(m, NO_STATE);
    }
    if (twi->enabled && value & TWINT && twi->action == TWI_IDLE && begin_action(m))
        avr_cycle_timer_register(avr, 2 + half_period(m), take_step, m); /* 2 for this store */
}

static void write_data(avr_t *avr, avr_io_addr_t address, uint8_t value, void *context) {
    const mcu *m = context;
    if (m->twi.action == TWI_IDLE) {
        avr->data[address] = value;
        *control(m) &= (uint8_t)~TWWC;
    } else {
        *control(m) |= TWWC;
    }
}

void twi_attach(mcu *m) {
    avr_twi_t *registers = m->twi.registers = (avr_twi_t *)mcu_next_part(m, "twi", NULL);
    if (!registers)
        return;
    registers->twi.raise_sticky = 1; /* only the program clears TWINT */
    mcu_hook_write(m, registers->r_twcr, write_control);
    mcu_hook_write(m, registers->r_twdr, write_data);
    mcu_hook_read(m, registers->r_twdr, NULL, NULL);
}
