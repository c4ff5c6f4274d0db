#include "capture/wiring/activity/reading.h"

#include "capture/wiring/activity/pulses.h"
#include "util/memory.h"

#include <stdlib.h>

enum { NO_CODE = -2, LONE_TWO = -3, PAIR_SLOTS = 4096, GLYPH_ROWS = 8 };

typedef enum { AFTER_NOTHING, AFTER_SETTING, AFTER_ADDRESS, AFTER_DATA } last_transfer;

/* What the host has said so far, as far as it bears on what it says next. */
typedef struct {
    const habits *habits;
    reading r;
    hd44780_model chip;
    last_transfer last;
    int last_code;
    bool any_data, display_on;
    unsigned steps, wakes;
    unsigned glyph_rows; /* written since the CGRAM address was set */
    uint8_t ac_before;
    character_kind kind_before;
    bool redrawing;              /* the last character was the one in that cell before */
    int16_t drawn[128];          /* by address; Clear does not wipe it */
    uint16_t address_uses[128];  /* by Set DDRAM address */
    unsigned addresses;
    bool pair_seen[PAIR_SLOTS];
} listener;

/* An init goes through its steps in a rough order, and each of them once. */
static unsigned steps_due(const listener *l) {
    const unsigned settings = STEP_DISPLAY | STEP_CLEAR | STEP_ENTRY;
    bool begun = l->wakes > 0 || l->steps & STEP_FUNCTION;
    if (!begun)
        return l->last == AFTER_NOTHING ? STEP_WAKE | STEP_FUNCTION : 0;
    if (!(l->steps & (settings | STEP_FUNCTION)))
        return STEP_WAKE | STEP_FUNCTION;
    return (settings & ~l->steps) | (l->display_on ? 0 : STEP_DISPLAY);
}

static double chance_of_data(const listener *l) {
    if (l->last == AFTER_SETTING)
        return steps_due(l) & ~(unsigned)STEP_ENTRY ? 0.1 : 0.55;
    return l->last == AFTER_NOTHING ? 0.3 : l->last == AFTER_ADDRESS ? 0.92 : 0.88;
}

static double chance_of_instruction(const listener *l, uint8_t code, uint8_t wait) {
    const habits *h = l->habits;
    unsigned due = steps_due(l);
    double chance = due ? 0.3 * h->setting_up[code] : h->running[code];
    if (h->step[code] & due)
        chance += 0.7 * h->setting_up[code] / h->steps_share[due];
    double learnt = 0.5 * l->addresses / (l->addresses + 8);
    chance *= 1 - learnt;
    if (code >= 0x80 && l->address_uses[code & 0x7f] && l->last == AFTER_DATA)
        chance += learnt * l->address_uses[code & 0x7f] / l->addresses;
    bool slow = code >= 0x01 && code <= 0x03;
    return slow && !(wait & WAIT_LONG) ? chance / 3 : chance;
}

static double chance_of_text(const listener *l, uint8_t code) {
    int drawn = l->drawn[l->chip.ac & 0x7f];
    double redraw = drawn == NO_CODE ? 0 : l->redrawing ? 0.8 : 0.3;
    double chance = habit_of_character(l->habits, l->kind_before, code);
    if (l->last == AFTER_DATA)
        chance = 0.92 * chance + (code == l->last_code ? 0.05 : 0) +
                 (code == l->last_code + 1 ? 0.03 : 0);
    return (1 - redraw) * chance + (code == drawn ? redraw : 0);
}

/* Hosts forget to set a DDRAM address after a glyph, but seldom before its first row. */
static double chance_in_cgram(const listener *l, uint8_t code) {
    bool in_text = l->kind_before != KIND_START;
    double text = l->glyph_rows % GLYPH_ROWS ? 0.01 : in_text ? 0.3 : 0.02;
    if (in_text && l->glyph_rows >= GLYPH_ROWS)
        text = 0.9;
    double row = 0.8 * l->habits->glyph_row[code] + (code == l->last_code && !in_text ? 0.2 : 0);
    return text * habit_of_character(l->habits, l->kind_before, code) + (1 - text) * row;
}

static double chance_of(const listener *l, unsigned transfer, uint8_t wait) {
    uint8_t code = (uint8_t)transfer;
    if (!(transfer & RS_BIT))
        return (1 - chance_of_data(l)) * chance_of_instruction(l, code, wait);
    return chance_of_data(l) *
           (l->chip.cgram_selected ? chance_in_cgram(l, code) : chance_of_text(l, code));
}

static void take_step(listener *l, unsigned step) {
    l->wakes += step == STEP_WAKE;
    l->steps |= step == STEP_WAKE && l->wakes < 2 ? 0 : step;
    unsigned count = (unsigned)__builtin_popcount(l->steps);
    l->r.init_steps = count > l->r.init_steps ? count : l->r.init_steps;
    /* One pulse of 2 or 3 with no setting after it may be the end of an address. */
    if (!l->any_data && (l->steps & (STEP_WAKE | STEP_FUNCTION) || (l->wakes && l->steps)))
        l->r.set_up_first = true;
}

static void take_instruction(listener *l, uint8_t code) {
    l->r.instructions++;
    l->r.odd_instructions += l->habits->odd_instruction[code];
    l->r.set_up_first = l->r.set_up_first || (!l->any_data && code >> 5 == 1);
    l->display_on = code >> 3 == 1 ? code & 0x04 : l->display_on;
    l->wakes += !l->r.eight_lines && (code == 0x33 || code == 0x32); /* two pulses */
    take_step(l, l->habits->step[code]);
    if (code >= 0x80 && l->last == AFTER_DATA && !l->habits->odd_instruction[code]) {
        l->address_uses[code & 0x7f]++;
        l->addresses++;
    }
    l->last = code >= 0x40 ? AFTER_ADDRESS : AFTER_SETTING;
    l->kind_before = KIND_START;
    l->glyph_rows = 0;
}

static void take_character(listener *l, uint8_t code) {
    reading *r = &l->r;
    int16_t *drawn = &l->drawn[l->chip.ac & 0x7f];
    int before = l->last == AFTER_DATA ? l->last_code : ' ';
    bool *seen = &l->pair_seen[(unsigned)(before * 61 + code) % PAIR_SLOTS];
    if (!*seen && code != *drawn && code != before && code != before + 1) {
        r->fresh++;
        r->fresh_cost += cost_of(habit_of_character(l->habits, l->kind_before, code));
    }
    *seen = true;
    l->redrawing = code == *drawn;
    *drawn = code;
    r->addressed = r->addressed || l->last == AFTER_ADDRESS ||
                   (l->last == AFTER_SETTING && l->steps & STEP_CLEAR);
    r->odd_characters += l->habits->kind[code] == KIND_BLANK;
    if (r->characters < READING_TEXT_SIZE - 1)
        r->text[r->characters] = (char)(code >= ' ' && code <= '~' ? code : '?');
    r->characters++;
    l->kind_before = l->habits->kind[code];
}

static void take_data(listener *l, uint8_t code) {
    if (!l->chip.cgram_selected) {
        take_character(l, code);
    } else if (code < 0x20) {
        l->glyph_rows++;
    } else {
        l->r.odd_characters++;
        l->kind_before = l->habits->kind[code];
    }
    l->last = AFTER_DATA;
    l->any_data = true;
    l->steps = l->wakes = 0;
}

static void hear_write(listener *l, unsigned seen, unsigned doubted, uint8_t wait) {
    unsigned best = seen, other = 0;
    double sum = 0, highest = 0;
    do {
        double chance = chance_of(l, seen ^ other, wait);
        sum += chance;
        if (chance > highest) {
            highest = chance;
            best = seen ^ other;
        }
        other = (other - doubted) & doubted; /* the next subset */
    } while (other);
    l->r.cost += cost_of(sum);
    l->r.mended += best != seen;
    l->r.digest = (l->r.digest ^ best) * 16777619U + 1;

    uint8_t code = (uint8_t)best;
    if (best & RS_BIT)
        take_data(l, code);
    else
        take_instruction(l, code);
    l->last_code = code;
    l->ac_before = l->chip.ac;
    hd44780_model_write(&l->chip, best & RS_BIT, code);
}

/* A read that shows what the chip should hold speaks for the wiring. Open lines say nothing, and
 * of a run of polls only the last counts. */
static void hear_read(listener *l, unsigned seen, unsigned doubted, bool last_of_run) {
    unsigned trusted = DATA_PINS & ~doubted;
    bool open = (seen & trusted) == trusted;
    l->r.reads++;
    if (seen & RS_BIT) {
        bool right = !((hd44780_model_read(&l->chip, true) ^ seen) & trusted);
        l->r.cost += !l->any_data ? 0 : right ? -8 * BIT : open ? 0 : 4 * BIT;
    } else if (last_of_run && !open) {
        trusted &= 0x7f;
        bool right = !((l->chip.ac ^ seen) & trusted) || !((l->ac_before ^ seen) & trusted);
        l->r.cost += right ? -3 * BIT : 2 * BIT;
    }
}

static void hear_half(listener *l, traffic t, size_t i, unsigned doubted) {
    unsigned trusted = (RS_BIT | HIGH_DATA_PINS) & ~doubted, levels = t.levels[i] & trusted;
    bool at_an_end = i == 0 || i + 1 == t.count;
    l->r.starts_inside = l->r.starts_inside || i == 0;
    if (t.levels[i] & RW_BIT) {
        l->r.cost += BIT;
    } else if (levels == (0x30 & trusted) || levels == (0x20 & trusted)) {
        bool due = l->wakes < 4 && (l->wakes > 0 || l->last == AFTER_NOTHING) &&
                   !(l->steps & ~(unsigned)STEP_WAKE) && l->last_code != LONE_TWO;
        bool two = levels != (0x30 & trusted);
        l->r.cost += !due ? 9 * BIT : two == (l->wakes == 3) ? BIT : 4 * BIT;
        l->last_code = two ? LONE_TWO : NO_CODE;
        if (!due && !two)
            l->steps = l->wakes = 0; /* a second init begins */
        l->last = AFTER_SETTING;
        take_step(l, STEP_WAKE);
    } else {
        l->r.cost += at_an_end ? 6 * BIT : 14 * BIT;
        l->r.strays += !at_an_end;
    }
}

static unsigned doubted_in(doubt d, unsigned levels) {
    return (levels & d.when) == d.is ? d.pins : 0;
}

static void hear_byte(listener *l, traffic t, size_t first, size_t last, doubt d) {
    unsigned seen = t.levels[first] & TRANSFER_BITS, doubted = doubted_in(d, t.levels[first]);
    if (last > first) {
        seen = nibbles_joined(seen, t.levels[last]);
        doubted = nibbles_joined(doubted, doubted_in(d, t.levels[last]));
    }
    bool read_follows = last + 1 < t.count && t.levels[last + 1] & RW_BIT;
    if (t.levels[first] & RW_BIT) {
        hear_read(l, seen, doubted, !read_follows);
        return;
    }
    bool may_have_waited = read_follows || last + 1 == t.count;
    uint8_t wait = may_have_waited ? WAIT_LONG : t.waits[last];
    hear_write(l, seen, doubted & TRANSFER_BITS, wait);
    l->r.cost += framing_rhythm_cost(wait, true);
    l->r.cost += last > first ? framing_rhythm_cost(t.waits[first], false) : 0;
}

reading reading_of(traffic t, const habits *h, const framing_costs *costs, doubt doubted,
 hd44780_model *chip) {
    listener l = {.habits = h, .r.eight_lines = costs->eight_lines, .kind_before = KIND_START};
    for (size_t i = 0; i < COUNT_OF(l.drawn); i++)
        l.drawn[i] = NO_CODE;
    hd44780_model_power_on(&l.chip, HD44780_ROM_A00);
    hd44780_model_write(&l.chip, false, 0x38);

    bool *joined = must_allocate(t.count * sizeof *joined);
    framing_best(costs, t, joined);
    for (size_t i = 0; i < t.count; i += joined[i] ? 2 : 1) {
        if (joined[i] || costs->eight_lines)
            hear_byte(&l, t, i, i + joined[i], doubted);
        else
            hear_half(&l, t, i, doubted_in(doubted, t.levels[i]));
    }
    free(joined);
    if (chip)
        *chip = l.chip;
    return l.r;
}

bool reading_is_plain(const reading *r) {
    return r->characters > 0 && r->odd_instructions + r->odd_characters + r->strays == 0 &&
           r->fresh_cost <= (int)r->fresh * 13 * BIT / 2 + 6 * BIT;
}

bool reading_has_init(const reading *r) {
    return r->init_steps >= 3 && r->odd_instructions <= r->instructions / 4;
}

/* How much better than chance the text is that is not repeated. */
static int text_evidence(const reading *r) {
    int64_t bytes = r->instructions + r->characters + 1;
    int64_t most = 8 * BIT * (int64_t)r->fresh, by_chance = r->chance * (int64_t)r->fresh / bytes;
    return (int)(by_chance < most ? by_chance : most) - r->fresh_cost;
}

bool reading_convinces(const reading *r) {
    int gain = r->chance - r->cost;
    if (reading_has_init(r) && (r->characters > 0 || r->init_steps >= 4))
        return gain >= 10 * BIT || (r->init_steps == 5 && r->odd_instructions == 0);
    bool orderly = r->odd_instructions <= r->instructions / 8 && r->strays <= r->characters / 16;
    return orderly && r->addressed && gain >= 20 * BIT && text_evidence(r) >= 16 * BIT;
}
