/* make_vcd MEGABYTES [unnamed]: writes to standard output what a simulator would dump of a 50 MHz
 * design that keeps rewriting a display: a clock, a prescaler, and now and then the display's pins.
 * With `unnamed`, their names say nothing. */
#include <inttypes.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { HALF_CLOCK_NS = 10, CLOCKS_PER_US = 50, PRESCALE = 8 };

static const char header[] = "$timescale 1ns $end\n"
                             "$scope module tb $end\n"
                             "$var reg 1 ! clk $end\n"
                             "$var reg 16 \" count [15:0] $end\n"
                             "$var wire 1 # %s $end\n"
                             "$var wire 1 $ %s $end\n"
                             "$var wire 8 %% %s [7:0] $end\n"
                             "$upscope $end\n"
                             "$enddefinitions $end\n"
                             "#0\n$dumpvars\n1!\nb0 \"\n0#\n0$\nb0 %%\n$end\n";

static uint64_t time_ns, bytes;

static void put_vector(unsigned value, char code) {
    char digits[33], *first = digits + 32;
    *first = '\0';
    do
        *--first = (char)('0' + (value & 1));
    while ((value >>= 1) != 0);
    bytes += (uint64_t)printf("b%s %c\n", first, code);
}

static void pass_us(unsigned microseconds) {
    for (unsigned i = 0; i < microseconds * CLOCKS_PER_US; i++) {
        bytes += (uint64_t)printf("#%" PRIu64 "\n0!\n#%" PRIu64 "\n1!\n", time_ns + HALF_CLOCK_NS,
                                  time_ns + 2 * HALF_CLOCK_NS);
        time_ns += 2 * HALF_CLOCK_NS;
        uint64_t clocks = time_ns / 2 / HALF_CLOCK_NS;
        if (clocks % PRESCALE == 0)
            put_vector((uint16_t)(clocks / PRESCALE), '"');
    }
}

static void send(bool rs, uint8_t byte, unsigned wait_us) {
    bytes += (uint64_t)printf("%d#\n", rs);
    put_vector(byte, '%');
    pass_us(1);
    bytes += (uint64_t)printf("1$\n");
    pass_us(1);
    bytes += (uint64_t)printf("0$\n");
    pass_us(wait_us);
}

int main(int argc, char **argv) {
    bool unnamed = argc == 3 && strcmp(argv[2], "unnamed") == 0;
    uint64_t megabytes = argc == 2 || unnamed ? strtoull(argv[1], NULL, 10) : 0;
    if (megabytes == 0) {
        fputs("usage: make_vcd MEGABYTES [unnamed] >FILE.vcd\n", stderr);
        return 2;
    }
    printf(header, unnamed ? "n1" : "lcd_rs", unnamed ? "n2" : "lcd_e", unnamed ? "n3" : "lcd_db");
    send(false, 0x38, 4200);
    send(false, 0x38, 200);
    send(false, 0x38, 60);
    send(false, 0x0c, 60);
    do {
        send(false, 0x80, 60);
        for (const char *text = "A fast clock"; *text; text++)
            send(true, (uint8_t)*text, 60);
    } while (bytes < megabytes * 1000000);
    return fclose(stdout) != 0;
}
