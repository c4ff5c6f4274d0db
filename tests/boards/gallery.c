/* The video on sixteen panels: on the chip's own clock, and on one that is unrelated to it. */
#include "outside_host.h"
#include "random.h"

#include <stdio.h>

enum { PIXEL_HZ = 25175000, PIXEL_PS = 39722 };

/* The chip and the gallery, with the wires between them. */
static struct {
    bool reset;
    int64_t next_pixel_ps;
    int64_t skew_ps; /* for so long after a change, each pin may be seen as old or as new */
    int64_t changed_ps;
    uint64_t old_pins, pins;
    uint64_t seed;
} link = {.seed = 1};

/* video_bench.v fixes the ratio. */
static void set_chip_clock(rig *r, int64_t hz) {
    rig_set_clocks(r, hz, hz * 350000 / 25125000);
}

static void set_up_gallery(rig *r, const char *unused_panel, bool unused_blue) {
    (void)unused_panel, (void)unused_blue;
    static const char *const kinds[] = {"", "-split", "-5x10"};
    static const palette COLOURS = {0x122408, 0x8cb832, 0x9bc838, 0x202124};
    for (unsigned n = 0; n < GALLERY_PANELS; n++) {
        uint32_t word = gallery_rtl_panels()[n];
        char panel[32];
        snprintf(panel, sizeof panel, "%ux%u%s", word >> 24, word >> 16 & 0xff,
                 kinds[word >> 8 & 0xff]);
        rig_add_screen(r, panel, (int)(word & 0xff), COLOURS);
    }
    r->rom = HD44780_ROM_A00;
    set_chip_clock(r, PIXEL_HZ);
}

static void clock_video(rig *r) {
    uint64_t pins = link.pins;
    if (link.next_pixel_ps < link.changed_ps + link.skew_ps)
        pins ^= (link.pins ^ link.old_pins) & random_bits(&link.seed);
    const uint32_t *screens = gallery_rtl_clock(link.reset, pins);
    for (unsigned n = 0; n < GALLERY_PANELS; n++)
        rig_show(r, n, screens[n]);
}

/* An edge of the pixel clock that meets one of the chip's sees the pins as they were before it. */
static void clock_gallery(rig *r) {
    for (; link.next_pixel_ps <= r->time_ps; link.next_pixel_ps += PIXEL_PS)
        clock_video(r);
    uint64_t pins = chip_rtl_clock(r->in.bus, &r->out.db);
    if (pins != link.pins) {
        link.old_pins = link.pins;
        link.pins = pins;
        link.changed_ps = r->time_ps;
    }
}

const setup GALLERY = {"", set_up_gallery, clock_gallery, .button_stops_video = false};

/* Every cell differs from every other, and the user's glyphs have dots in all eleven rows. */
static void fill_both_rams(host *h) {
    host_put(h, false, 0x40);
    for (unsigned i = 0; i < HD44780_CGRAM_SIZE; i++)
        host_put(h, true, (uint8_t)(i * 11 + 5));
    host_put(h, false, 0x80);
    for (unsigned i = 0; i < HD44780_DDRAM_SIZE; i++)
        host_put(h, true, (uint8_t)(i % 10 == 0 ? i / 10 : i % 10 == 5 ? 0xe0 + i / 5 : '!' + i));
}

static void start(host *h) {
    hd44780_model_power_on(&h->model, h->r->rom);
    rig_pulse(h->r, &link.reset, true);
    fill_both_rams(h);
    host_put_each(h, false, "\x38\x0e\x82");
}

void test_gallery(rig *r) {
    host h = {.r = r};
    start(&h);
    rig_check_frames(r, &h.model, "gallery");

    /* Each step leaves stored dots that are no longer driven, or drives rows that were not. */
    static const char *const steps[] = {
        "\x34\x18", /* 1/11, shifted */
        "\x30",     /* 1/8 */
        "\x38\x1c"  /* 1/16, with half as many dots a row */
    };
    for (size_t i = 0; i < sizeof steps / sizeof steps[0]; i++) {
        host_put_each(&h, false, steps[i]);
        rig_check_frames(r, &h.model, NULL);
    }
}

/* The video has its own reset too, which may end anywhere in the chip's scan. What it has stored
 * is out of date by then. The scan is slow here, so that a monitor sees it start. */
static void reset_video_alone(host *h) {
    enum { COM1 = 40, COM4 = COM1 + 3 };
    rig *r = h->r;
    r->unplugged = link.reset = true;
    host_put(h, false, 0x18);
    rig_wait_for_scan(r);
    while (!(link.pins >> COM4 & 1))
        rig_run(r, 1);
    set_chip_clock(r, 5000000);
    rig_pulse(r, &link.reset, true);
    for (int frame = 0; frame < 4; frame++) {
        rig_receive_frame(r);
        rig_check_no_false_dots(r, &h->model);
    }
}

void test_second_clock(rig *r) {
    /* Each step changes the picture. */
    static const struct {
        int64_t chip_hz;
        const char *instructions;
    } steps[] = {
        {143500000, "\x34\x18"}, /* an oscillator of 2 MHz, the most that the manual allows */
        {12000000, "\x30\x18"},  /* 167 kHz */
        {25174000, "\x38\x18"},  /* all phases drift slowly by */
        {50000000, "\x18"},
    };
    host h = {.r = r};
    link.skew_ps = PIXEL_PS;
    set_chip_clock(r, steps[0].chip_hz);
    start(&h);
    for (size_t i = 0; i < sizeof steps / sizeof steps[0]; i++) {
        set_chip_clock(r, steps[i].chip_hz);
        host_put_each(&h, false, steps[i].instructions);
        rig_check_frames(r, &h.model, NULL);
    }
    reset_video_alone(&h);
    set_chip_clock(r, PIXEL_HZ);
    rig_check_frames(r, &h.model, NULL);
}
