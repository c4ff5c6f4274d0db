/* From Microchip's datasheets, DS21919 (MCP23008) and DS20001952 (MCP23017). */
#include "hd44780/mcp230xx.h"

enum { PORT_B_BANK = 0x10, LAST_PAIRED_ADDRESS = 2 * HD44780_MCP_REGISTERS - 1 };

/* The bits of IOCON that exist. */
enum { IOCON_BITS_23008 = 0x3e, IOCON_BITS_23017 = 0xfe };

typedef struct {
    unsigned index; /* HD44780_MCP_REGISTERS or more if the address names none */
    unsigned shift; /* 0 for port A, 8 for port B */
} register_place;

bool hd44780_mcp230xx_has_address(unsigned address) {
    return address >= 0x20 && address <= 0x27;
}

void hd44780_mcp230xx_power_on(hd44780_mcp230xx *chip, hd44780_mcp230xx_part part) {
    *chip = (hd44780_mcp230xx){.part = part, .registers[HD44780_MCP_IODIR] = 0xffff};
}

void hd44780_mcp230xx_begin(hd44780_mcp230xx *chip) {
    chip->pointer_is_next = true;
}

static bool is_banked(const hd44780_mcp230xx *chip) {
    return chip->registers[HD44780_MCP_IOCON] & HD44780_MCP_BANK;
}

/* The registers of ports A and B alternate. */
static bool is_paired(const hd44780_mcp230xx *chip) {
    return chip->part == HD44780_MCP23017 && !is_banked(chip);
}

static register_place pointed_at(const hd44780_mcp230xx *chip) {
    unsigned pointer = chip->pointer;
    if (is_paired(chip))
        return (register_place){pointer / 2, pointer % 2 * 8};
    if (is_banked(chip) && pointer >= PORT_B_BANK)
        return (register_place){pointer - PORT_B_BANK, 8};
    return (register_place){pointer, 0};
}

static uint8_t next_pointer(const hd44780_mcp230xx *chip) {
    uint8_t pointer = chip->pointer;
    if (chip->registers[HD44780_MCP_IOCON] & HD44780_MCP_SEQOP)
        return is_paired(chip) ? pointer ^ 1 : pointer;
    if (is_paired(chip))
        return pointer == LAST_PAIRED_ADDRESS ? 0 : (uint8_t)(pointer + 1);
    if (pointed_at(chip).index != HD44780_MCP_OLAT)
        return (uint8_t)(pointer + 1);
    return is_banked(chip) && pointer < PORT_B_BANK ? PORT_B_BANK : 0;
}

static void store(hd44780_mcp230xx *chip, register_place place, uint8_t byte) {
    if (place.index == HD44780_MCP_IOCON) {
        /* The ports share it. */
        byte &= chip->part == HD44780_MCP23017 ? IOCON_BITS_23017 : IOCON_BITS_23008;
        chip->registers[HD44780_MCP_IOCON] = (uint16_t)(byte << 8 | byte);
    } else if (place.index < HD44780_MCP_REGISTERS && place.index != HD44780_MCP_INTF &&
               place.index != HD44780_MCP_INTCAP) {
        uint16_t *both = &chip->registers[place.index];
        *both = (uint16_t)((*both & ~(0xff << place.shift)) | byte << place.shift);
    }
}

bool hd44780_mcp230xx_write(hd44780_mcp230xx *chip, uint8_t byte) {
    if (chip->pointer_is_next) {
        chip->pointer = byte;
        chip->pointer_is_next = false;
        return false;
    }
    register_place place = pointed_at(chip);
    if (place.index == HD44780_MCP_GPIO)
        place.index = HD44780_MCP_OLAT;
    store(chip, place, byte);
    chip->pointer = next_pointer(chip);
    return place.index == HD44780_MCP_OLAT || place.index == HD44780_MCP_IODIR ||
           place.index == HD44780_MCP_GPPU;
}

uint16_t hd44780_mcp230xx_pins_read_next(const hd44780_mcp230xx *chip) {
    register_place place = pointed_at(chip);
    return (uint16_t)(place.index == HD44780_MCP_GPIO ? 0xff << place.shift : 0);
}

uint8_t hd44780_mcp230xx_read(hd44780_mcp230xx *chip, uint16_t outside) {
    register_place place = pointed_at(chip);
    unsigned both = place.index < HD44780_MCP_REGISTERS ? chip->registers[place.index] : 0;
    if (place.index == HD44780_MCP_GPIO) {
        unsigned inputs = chip->registers[HD44780_MCP_IODIR];
        both = (inputs & (outside ^ chip->registers[HD44780_MCP_IPOL])) |
               (~inputs & chip->registers[HD44780_MCP_OLAT]);
    }
    chip->pointer = next_pointer(chip);
    return (uint8_t)(both >> place.shift);
}

hd44780_port hd44780_mcp230xx_port(const hd44780_mcp230xx *chip) {
    uint16_t pins = chip->part == HD44780_MCP23017 ? 0xffff : 0xff;
    uint16_t inputs = chip->registers[HD44780_MCP_IODIR] & pins, outputs = inputs ^ pins;
    uint16_t high = outputs & chip->registers[HD44780_MCP_OLAT];
    return (hd44780_port){.high = high,
                          .low = outputs ^ high,
                          .pulled_up = inputs & chip->registers[HD44780_MCP_GPPU]};
}
