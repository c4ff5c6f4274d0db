#include "cases.h"

#include "foreign.h"

#include <string.h>

link_kind any_link(void) {
    static const link_kind adapters[] = {LINK_PCF8574,  LINK_PCF8574, LINK_MCP23008,
                                         LINK_MCP23017, LINK_74HC595, LINK_I2C};
    return chance(50) ? LINK_PARALLEL : PICK(adapters);
}

unsigned any_width(link_kind link) {
    bool wide = link == LINK_I2C || chance(link == LINK_PARALLEL   ? 45
                                           : link == LINK_MCP23017 ? 20
                                                                   : 0);
    return wide ? 8 : 4;
}

host *begin_host(trial *t, link_kind link, unsigned width) {
    host_start(&t->host, panel_named(chance(70) ? "16x2" : "20x4"), link, width);
    send_init(&t->host);
    return &t->host;
}

host *begin_writer(trial *t, link_kind link, unsigned width) {
    write_sentences(begin_host(t, link, width));
    return &t->host;
}

void add_option(trial *t, const char *option) {
    char *options = t->truth.options;
    size_t used = strlen(options);
    snprintf(options + used, sizeof t->truth.options - used, "%s%s", used ? " " : "", option);
}

void record(trial *t) {
    static const char *const links[] = {"parallel", "pcf8574", "mcp23008",
                                        "mcp23017", "74hc595", "i2c"};
    host *h = &t->host;
    (h->link == LINK_PARALLEL ? play_parallel : play_adapter)(h, &t->recording);
    t->style = (file_style){.format = (file_format)roll(3), .named = true};
    t->style.hertz = h->simulated ? 0 : choose_rate(&t->recording, 25);
    t->remark = links[h->link];
    host_screen(h, t->truth.codes);
    t->truth.cells = h->panel->rows * h->panel->columns;
    add_option(t, "--panel");
    add_option(t, h->panel->name);
}

void expect(trial *t, const char *verdicts, const char *causes) {
    t->truth.verdicts = verdicts;
    t->truth.causes = causes;
}

transfer *any_character(host *h) {
    for (;;) {
        transfer *t = &h->transfers[h->init_count + roll(h->count - h->init_count - 2)];
        if (t[0].rs && t[1].rs && t[2].rs)
            return t;
    }
}

static void make_correct(trial *t) {
    host *h = &t->host;
    link_kind link = any_link();
    const panel *panel = any_panel();
    while (link == LINK_I2C && panel->chips == 2)
        panel = any_panel();
    host_start(h, panel, link, any_width(link));
    bool can_read = link == LINK_PARALLEL || (link == LINK_PCF8574 && panel->chips == 1);
    h->polls = can_read && chance(30);
    h->reads_back = can_read && chance(10);
    h->simulated = chance(25);
    bool trusts_reset = h->trusts_reset = link != LINK_I2C && chance(8);
    send_init(h);
    write_anything(h);
    record(t);
    if (t->style.hertz && link == LINK_PARALLEL && chance(25))
        t->style.hertz = choose_rate(&t->recording, 12);
    t->style.named = chance(40);
    if (chance(50))
        add_decoys(&t->recording, 5);
    t->truth.verdicts = trusts_reset ? NULL : "clean";
    t->truth.link = t->remark;
    t->truth.screen = SHOWS_CODES;
    t->truth.sound_wires = true;
    t->truth.may_be_ambiguous = !t->style.named || link != LINK_PARALLEL;
}

static void make_foreign(trial *t) {
    t->remark = play_foreign_bus(&t->recording);
    t->style = (file_style){.format = (file_format)roll(3),
                            .hertz = chance(80) ? choose_rate(&t->recording, 25) : 0,
                            .named = chance(30)};
    add_decoys(&t->recording, 3);
    t->truth.refused = true;
}

const case_kind sound_cases[] = {
    {"correct", make_correct}, {"foreign", make_foreign}, {NULL, NULL}};
