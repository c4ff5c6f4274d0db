/* The MCP23008 and MCP23017 expanders, by the bytes of their I2C transfers. Port A is pins 0-7 and
 * port B pins 8-15. Not modelled: interrupts, so INTF and INTCAP read 0. */
#ifndef HD44780_MCP230XX_H
#define HD44780_MCP230XX_H

#include "hd44780/pinout.h"

#ifdef __cplusplus
extern "C" {
#endif

enum { HD44780_MCP230XX_MAX_HZ = 1700000 };

typedef enum { HD44780_MCP23008, HD44780_MCP23017 } hd44780_mcp230xx_part;

/* The registers of a port, by their addresses on the MCP23008. */
typedef enum {
    HD44780_MCP_IODIR,
    HD44780_MCP_IPOL,
    HD44780_MCP_GPINTEN,
    HD44780_MCP_DEFVAL,
    HD44780_MCP_INTCON,
    HD44780_MCP_IOCON,
    HD44780_MCP_GPPU,
    HD44780_MCP_INTF,
    HD44780_MCP_INTCAP,
    HD44780_MCP_GPIO,
    HD44780_MCP_OLAT,
    HD44780_MCP_REGISTERS
} hd44780_mcp230xx_register;

/* Bits of IOCON. SEQOP turns sequential mode off. */
enum { HD44780_MCP_BANK = 0x80, HD44780_MCP_SEQOP = 0x20 };

typedef struct {
    hd44780_mcp230xx_part part;
    /* Port B's is the high byte. For a capture that missed the set-up, clear IODIR. */
    uint16_t registers[HD44780_MCP_REGISTERS];
    uint8_t pointer;
    bool pointer_is_next; /* the next byte written is a register's address */
} hd44780_mcp230xx;

/* 0x20-0x27. */
bool hd44780_mcp230xx_has_address(unsigned address);

/* All pins start as inputs. */
void hd44780_mcp230xx_power_on(hd44780_mcp230xx *chip, hd44780_mcp230xx_part part);

/* The master has called the chip's address. */
void hd44780_mcp230xx_begin(hd44780_mcp230xx *chip);

/* True if the byte went to a register that bears on the pins: GPIO, OLAT, IODIR or GPPU. */
bool hd44780_mcp230xx_write(hd44780_mcp230xx *chip, uint8_t byte);

/* The pins whose levels the next read gives: one port's if the pointer is at GPIO, else none. */
uint16_t hd44780_mcp230xx_pins_read_next(const hd44780_mcp230xx *chip);

/* `outside` has the levels of the pins that are inputs. */
uint8_t hd44780_mcp230xx_read(hd44780_mcp230xx *chip, uint16_t outside);

hd44780_port hd44780_mcp230xx_port(const hd44780_mcp230xx *chip);

#ifdef __cplusplus
}
#endif
#endif
