/* The baseline for a sketch: simavr alone runs 5 s of it, with nothing on the pins.
 * simavr is under the GPL, so this is a program of its own, which is never installed or shipped.
 * It gets the same advantages as in lcdsim-avr: it neither prints, sleeps nor polls INT0. */
#include <sim_avr.h>

#include <avr_extint.h>
#include <avr_uart.h>
#include <sim_elf.h>

enum { CLOCK_HZ = 16000000, SECONDS = 5 };

int main(int argc, char **argv) {
    static elf_firmware_t firmware = {.frequency = CLOCK_HZ};
    avr_t *avr = avr_make_mcu_by_name("atmega328p");
    if (argc != 2 || elf_read_firmware(argv[1], &firmware) != 0 || !avr)
        return 2;
    avr_init(avr);
    avr_load_firmware(avr, &firmware);
    uint32_t no_flags = 0;
    avr_ioctl(avr, AVR_IOCTL_UART_SET_FLAGS('0'), &no_flags);
    avr_extint_set_strict_lvl_trig(avr, 0, 0);
    avr_extint_set_strict_lvl_trig(avr, 1, 0);
    while (avr->cycle < CLOCK_HZ * SECONDS)
        if (avr_run(avr) != cpu_Running)
            return 1;
    return 0;
}
