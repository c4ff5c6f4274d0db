/* Mistakes in the program, over sound wires. */
#include "cases.h"

static void record_mistake(trial *t, const char *verdict, const char *cause) {
    record(t);
    expect(t, verdict, cause);
    t->truth.sound_wires = true;
}

/* A hint leaves the screen as it was written, whatever the link and the names. */
static void record_hint(trial *t, const char *cause) {
    record_mistake(t, "clean", cause);
    t->style.named = chance(60);
    t->truth.screen = SHOWS_CODES;
}

static host *begin_any_host(trial *t) {
    link_kind link = any_link();
    return begin_host(t, link, any_width(link));
}

static void hurry_after_clear(trial *t) {
    host *h = begin_host(t, LINK_PARALLEL, any_width(LINK_PARALLEL));
    h->pulse_ns = spread(500, 10 * US);
    h->short_wait_ns = spread(60 * US, 150 * US);
    send_command(h, 0x01)->wait_ns = h->short_wait_ns;
    write_sentences(h);
    record_mistake(t, "broken", "busy-write");
}

static void shorten_every_pulse(trial *t) {
    host *h = begin_writer(t, LINK_PARALLEL, any_width(LINK_PARALLEL));
    h->simulated = true;
    h->pulse_ns = spread(20, 200);
    record_mistake(t, "fragile", "enable-width");
    t->truth.screen = SHOWS_CODES;
}

static void lose_a_nibble(trial *t) {
    host *h = begin_writer(t, chance(70) ? LINK_PARALLEL : LINK_PCF8574, 4);
    h->transfers[h->init_count + 1 + roll(6)].loses_nibble = true;
    record_mistake(t, "broken", "nibble-mismatch");
}

static void print_a_line_end(trial *t) {
    static const uint8_t strays[] = {'\n', '\r', '\0', 5};
    host *h = begin_any_host(t);
    write_sentences(h);
    go_to(h, roll(h->panel->rows), 10);
    send_data(h, PICK(strays));
    record_hint(t, "undefined-glyph");
}

static void print_utf8(trial *t) {
    static const char *const texts[] = {"Now 21 \302\260C", "T\xc3\xbcr offen",
                                        "Caf\xc3\xa9 ouvert", "Price: 5 \xe2\x82\xac",
                                        "Only 40 \xc2\xb5s"};
    host *h = begin_any_host(t);
    write_sentences(h);
    unsigned row = roll(h->panel->rows);
    print_at(h, row, 0, PICK(texts));
    record_hint(t, "utf8-text");
}

static void overrun_the_line(trial *t) {
    host *h = &t->host;
    link_kind link = any_link();
    const panel *panel = panel_named(chance(70) ? "16x2" : "20x2");
    host_start(h, panel, link, any_width(link));
    send_init(h);
    write_sentences(h);
    go_to(h, 0, 0);
    static const char message[] = "This message is far too long for a line, and goes on";
    for (const char *text = &message[roll(8)]; *text;)
        send_data(h, (uint8_t)*text++);
    record_hint(t, "line-overrun");
}

static void show_two_cursors(trial *t) {
    host *h = &t->host;
    host_start(h, panel_named("40x4"), LINK_PARALLEL, any_width(LINK_PARALLEL));
    send_init(h);
    send_command(h, 0x0d + roll(3));
    write_sentences(h);
    record_hint(t, "two-cursors");
}

static void clear_and_redraw(trial *t) {
    link_kind link = chance(70) ? LINK_PARALLEL : LINK_74HC595;
    host *h = begin_host(t, link, any_width(link));
    h->pulse_ns = spread(500, 20 * US);
    h->short_wait_ns = spread(60 * US, 200 * US);
    int64_t pause_ns = spread(1 * MS, 100 * MS);
    for (unsigned frame = 0, frames = 12 + roll(10); frame < frames; frame++) {
        send_command(h, 0x01);
        print_at(h, 0, 0, "Motor speed:");
        print_at(h, 1, 0, "Now at ");
        send_data(h, '0' + frame % 10)->wait_ns = pause_ns;
    }
    record_hint(t, "flicker");
}

static void forget_the_backlight(trial *t) {
    host *h = begin_writer(t, LINK_PCF8574, 4);
    h->usual_pinout = h->backlight_off = true;
    record_hint(t, "backlight-off");
}

const case_kind host_cases[] = {{"hasty-after-clear", hurry_after_clear},
                                {"all-pulses-short", shorten_every_pulse},
                                {"nibble-lost", lose_a_nibble},
                                {"undefined-glyph", print_a_line_end},
                                {"utf8-text", print_utf8},
                                {"line-overrun", overrun_the_line},
                                {"two-cursors", show_two_cursors},
                                {"flicker", clear_and_redraw},
                                {"backlight-off", forget_the_backlight},
                                {NULL, NULL}};
