#include "capture/wiring/activity/reading.h"

#include "capture/wiring/activity/pulses.h"
#include "capture/wiring/activity/repeats.h"
#include "util/memory.h"

#include <stdlib.h>
#include <string.h>

enum {
    GLYPH_ROWS = 8,
    POLLS_WEIGHED = 4,
    FREE_READS = 2,
    MOST_WORDS = 32,
    MOST_IN_AN_INIT = 16,
    MOST_DETOURS = 3,
    USES_IN_AN_INIT = 4,
    ROWS_WEIGHED = 16
};

typedef enum { AFTER_NOTHING, AFTER_SETTING, AFTER_ADDRESS, AFTER_DATA } last_transfer;

/* What the host has said so far, as far as it bears on what it says next. */
typedef struct {
    const habits *habits;
    reading r;
    hd44780_model chip;
    last_transfer last;
    bool any_data, display_on;
    unsigned steps, wakes;
    unsigned detours;    /* instructions of this run that were no new step */
    unsigned hex_digits; /* in a row */
    bool woke_to_four;   /* the last transfer was the single 2 of an init */
    unsigned glyph_rows; /* written since the CGRAM address was set */
    int last_character;  /* since the last instruction, or NO_CHARACTER */
    uint8_t ac_before, last_read;
    uint8_t last_levels;       /* of the last write, as a read would see them */
    unsigned polls;            /* in a row */
    bool told_busy;            /* by the last of them */
    uint8_t last_addresses[2]; /* latest first */
    bool text_goes_on;         /* the next character stands beside the last */
    bool in_routine;           /* the last instruction was one */
    bool address_is_odd;       /* the last instruction was a CGRAM address inside a glyph */
    unsigned data_run;         /* since the last instruction */
    spelling word;
    uint32_t words_met[MOST_WORDS];
    unsigned word_count;
    repeats instructions, characters, rows;
} listener;

/* An init goes through its steps in a rough order, and each of them once. */
static unsigned steps_due(const listener *l) {
    bool begun = l->wakes > 0 || l->steps & STEP_FUNCTION;
    if (!begun)
        return l->last == AFTER_NOTHING ? STEP_WAKE | STEP_FUNCTION : 0;
    if (!(l->steps & (SETTING_STEPS | STEP_FUNCTION)))
        return STEP_WAKE | STEP_FUNCTION;
    return (SETTING_STEPS & ~l->steps) | (l->display_on ? 0 : STEP_DISPLAY);
}

static bool init_is_unfinished(const listener *l) {
    return l->last != AFTER_NOTHING && steps_due(l) & (STEP_FUNCTION | STEP_DISPLAY);
}

static double chance_of_data(const listener *l) {
    if (l->last == AFTER_SETTING)
        return init_is_unfinished(l) ? 0.02 : steps_due(l) & STEP_CLEAR ? 0.2 : 0.55;
    return l->last == AFTER_NOTHING ? 0.3 : l->last == AFTER_ADDRESS ? 0.92 : 0.88;
}

/* Some hosts set the address before every character, or before every row of a glyph. */
static bool restates_address(const listener *l, uint8_t code) {
    return l->last == AFTER_DATA && code == ((l->chip.cgram_selected ? 0x40 : 0x80) | l->chip.ac);
}

/* An instruction that comes again and again, or an address that only moves on, does so under any
 * order of the lines. However unusual, it must not tell for or against one more than once. With R/W
 * and DB7 exchanged, the last poll restates the address too, but the others all say "busy". */
static bool is_routine(const listener *l, unsigned transfer) {
    uint8_t code = (uint8_t)transfer;
    if (transfer & RS_BIT || (l->told_busy && code >= 0x80))
        return false;
    const uint8_t *earlier = l->last_addresses;
    bool is_next = code >= 0x80 && (abs(code - earlier[0]) == 1 || abs(code - earlier[1]) == 1);
    bool moves_on = l->data_run == 1 && earlier[0] && (is_next || restates_address(l, code));
    return moves_on || l->instructions.uses[code] >= (l->any_data ? 2 : USES_IN_AN_INIT);
}

static double new_instruction(const listener *l, uint8_t code, uint8_t wait) {
    const habits *h = l->habits;
    unsigned due = steps_due(l);
    double on_course = init_is_unfinished(l) ? 0.93 : 0.6;
    double chance =
        due ? (1 - on_course) * (h->setting_up[code] + h->running[code]) / 2 : h->running[code];
    if (h->step[code] & due)
        chance += on_course * h->setting_up[code] / h->steps_share[due];
    bool slow = code >= 0x01 && code <= 0x03;
    return slow && !(wait & WAIT_LONG) ? chance / 3 : chance;
}

static bool is_hex_digit(uint8_t code) {
    return (code >= '0' && code <= '9') || (code >= 'A' && code <= 'F');
}

/* Test programs print the alphabet, the whole ROM, or numbers in hex. */
static double new_character(const listener *l, uint8_t code) {
    double counts = l->characters.count == 0 ? 0 : l->characters.counting ? 0.5 : 0.02;
    double hex = l->hex_digits >= 3 ? 0.45 : l->hex_digits > 0 ? 0.15 : 0.02;
    return (1 - counts - hex) * habit_of_character(l->habits, l->last_character, code) +
           (code == l->characters.last[1] + 1 ? counts : 0) + (is_hex_digit(code) ? hex / 16 : 0);
}

/* Hosts forget to set a DDRAM address after a glyph, but seldom before its first row. */
static double new_in_cgram(const listener *l, uint8_t code) {
    bool in_text = l->last_character != NO_CHARACTER;
    double text = in_text ? 0.3 : l->glyph_rows % GLYPH_ROWS ? 0.01 : 0.02;
    if (in_text && l->glyph_rows >= GLYPH_ROWS)
        text = 0.9;
    return text * new_character(l, code) + (1 - text) * l->habits->glyph_row[code];
}

static repeats *repeats_for(listener *l, unsigned transfer) {
    return !(transfer & RS_BIT)     ? &l->instructions
           : l->chip.cgram_selected ? &l->rows
                                    : &l->characters;
}

static double chance_of(listener *l, unsigned transfer, uint8_t wait) {
    uint8_t code = (uint8_t)transfer;
    prediction p = repeats_predict(repeats_for(l, transfer), code);
    if (!(transfer & RS_BIT)) {
        double doubtful = l->habits->odd_instruction[code] ? 0.25 : 1;
        return (1 - chance_of_data(l)) *
               (p.known * doubtful + p.novelty * new_instruction(l, code, wait));
    }
    double as_new = l->chip.cgram_selected ? new_in_cgram(l, code) : new_character(l, code);
    return chance_of_data(l) * (p.known + p.novelty * as_new);
}

static void take_step(listener *l, unsigned step) {
    l->wakes += step == STEP_WAKE;
    l->detours += !(step & (STEP_WAKE | STEP_FUNCTION)) && !(step & ~l->steps);
    l->r.settings += step != 0;
    l->steps |= step == STEP_WAKE && l->wakes < 2 ? 0 : step;
    unsigned count = (unsigned)__builtin_popcount(l->steps);
    if (l->steps & (STEP_WAKE | STEP_FUNCTION) && l->detours <= MOST_DETOURS &&
        count > l->r.init_steps)
        l->r.init_steps = count;
    /* One pulse of 2 or 3 with no setting after it may be the end of an address. */
    if (!l->any_data && (l->steps & (STEP_WAKE | STEP_FUNCTION) || (l->wakes && l->steps)))
        l->r.set_up_first = true;
}

/* A common word is far likelier than its letters make it, but only the first time counts. */
static void end_word(listener *l) {
    spelling word = l->word;
    l->word = (spelling){0};
    if (word.length < 3 || l->word_count == MOST_WORDS || !vocabulary_has(&l->habits->words, word))
        return;
    for (unsigned i = 0; i < l->word_count; i++)
        if (l->words_met[i] == word.hash)
            return;
    l->words_met[l->word_count++] = word.hash;
    int gain = (int)(word.length < 7 ? 2 * word.length - 4 : 10) * BIT;
    l->r.cost -= gain;
    l->r.data_gain += gain;
}

static bool moves_cursor(const listener *l, uint8_t code) {
    return code >= 0x40 ? !restates_address(l, code) : code >> 3 == 2 || (code > 0 && code <= 0x03);
}

static void take_instruction(listener *l, uint8_t code, bool routine) {
    if (!routine || moves_cursor(l, code)) {
        end_word(l);
        l->last_character = NO_CHARACTER;
        l->glyph_rows = 0;
        l->text_goes_on = false;
    }
    bool odd = !routine && l->habits->odd_instruction[code];
    l->r.instructions += !routine;
    l->r.odd_instructions += odd;
    l->address_is_odd = odd && code >> 6 == 1;
    l->in_routine = routine;
    if (code >= 0x40) {
        l->last_addresses[1] = l->last_addresses[0];
        l->last_addresses[0] = code;
    }
    l->data_run = 0;
    l->r.set_up_first = l->r.set_up_first || (!l->any_data && code >> 5 == 1);
    l->display_on = code >> 3 == 1 ? code & 0x04 : l->display_on;
    l->wakes += !l->r.eight_lines && (code == 0x33 || code == 0x32); /* two pulses */
    if (l->habits->step[code] == STEP_FUNCTION && l->r.eight_lines)
        take_step(l, STEP_WAKE); /* on eight lines, any function set wakes the chip */
    bool only_woken = l->wakes > 0 && !(l->steps & ~(unsigned)STEP_WAKE);
    if (l->r.eight_lines && only_woken && l->habits->step[code] & SETTING_STEPS)
        l->steps |= STEP_FUNCTION; /* the last 0x30 was the function set of a one-line display */
    take_step(l, l->habits->step[code]);
    l->last = code >= 0x40 ? AFTER_ADDRESS : AFTER_SETTING;
}

static void take_character(listener *l, uint8_t code) {
    reading *r = &l->r;
    if (l->characters.uses[code] == 0) {
        r->fresh++;
        r->fresh_cost += cost_of(new_character(l, code));
    }
    r->addressed = r->addressed || l->last == AFTER_ADDRESS ||
                   (l->last == AFTER_SETTING && l->steps & STEP_CLEAR);
    r->odd_characters += l->habits->kind[code] == KIND_BLANK;
    size_t length = strlen(r->text);
    if (length > 0 && length < READING_TEXT_SIZE - 2 && !l->text_goes_on)
        r->text[length++] = TEXT_BREAK;
    if (length < READING_TEXT_SIZE - 1)
        r->text[length] = (char)(code >= ' ' && code <= '~' ? code : '?');
    r->characters++;
    l->text_goes_on = true;
    l->hex_digits = is_hex_digit(code) ? l->hex_digits + 1 : 0;
    if (!spelling_add(&l->word, code))
        end_word(l);
    l->last_character = code;
}

static void take_data(listener *l, uint8_t code) {
    if (!l->chip.cgram_selected) {
        take_character(l, code);
    } else if (code < 0x20) {
        l->glyph_rows++;
        l->r.odd_instructions -= l->address_is_odd; /* the host changes just that row */
    } else {
        l->r.odd_characters++;
        l->last_character = code;
    }
    l->last = AFTER_DATA;
    l->any_data = true;
    l->address_is_odd = false;
    l->data_run++;
    l->steps = l->wakes = l->detours = 0;
}

/* Adds what a write says for the wiring, and returns the transfer that was meant. */
static unsigned weigh_write(listener *l, unsigned seen, unsigned doubted, uint8_t wait,
                            odds by_chance) {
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

    uint8_t code = (uint8_t)best;
    const repeats *earlier = repeats_for(l, best);
    prediction p = repeats_predict(earlier, code);
    /* A counter counts too, so an alphabet proves less than it seems. */
    double as_new = by_chance.data + (earlier->counting && code == earlier->last[1] + 1 ? 0.06 : 0);
    double luck = p.known + p.novelty * (as_new > 1.0 / 256 ? as_new : 1.0 / 256);
    bool data_after_routine = best & RS_BIT && l->in_routine && l->data_run == 0;
    luck *= data_after_routine ? chance_of_data(l) : by_chance.rs;
    /* Moving pictures are no likelier than chance makes them, which is no fault of the wiring. */
    if (earlier == &l->rows && code < 0x20 && earlier->count >= ROWS_WEIGHED && luck > sum)
        luck = sum;
    l->r.cost += cost_of(sum);
    l->r.mended += best != seen;
    l->r.chance += cost_of(luck);
    if (best & RS_BIT)
        l->r.data_gain += cost_of(luck) - cost_of(sum);
    else if (!l->any_data)
        l->r.init_gain += cost_of(luck) - cost_of(sum);
    return best;
}

static void take_write(listener *l, unsigned best, bool routine) {
    uint8_t code = (uint8_t)best;
    repeats *earlier = repeats_for(l, best);
    l->r.digest = (l->r.digest ^ best) * 16777619U + 1;
    if (best & RS_BIT)
        take_data(l, code);
    else
        take_instruction(l, code, routine);
    repeats_add(earlier, code);
    l->woke_to_four = false;
    l->polls = 0;
    l->told_busy = false;
    l->ac_before = l->chip.ac;
    l->last_levels = l->r.eight_lines ? code : (uint8_t)((code & 0x0f) * 0x11);
    hd44780_model_write(&l->chip, best & RS_BIT, code);
}

/* A read that shows what the chip should hold speaks for the wiring, unless any blank screen would
 * hold it. Lines that are all open speak for it a little, and wrong polls count up to a point. */
static int cost_of_read(listener *l, unsigned seen, unsigned doubted) {
    unsigned trusted = DATA_PINS & ~doubted;
    bool open = (seen & trusted) == trusted;
    if (seen & RS_BIT) {
        uint8_t held = hd44780_model_read(&l->chip, true);
        bool telling = held != ' ' && held != 0 && held != l->last_read;
        l->r.stale_reads += l->last == AFTER_DATA;
        l->last_read = held;
        if (!((held ^ seen) & trusted)) {
            l->r.right_data_reads += !open && l->last == AFTER_ADDRESS;
            return telling ? -4 * BIT : 0;
        }
        return open || (!l->any_data && l->r.reads <= FREE_READS) ? 0 : 6 * BIT;
    }
    trusted &= 0x7f;
    bool right = !((l->chip.ac ^ seen) & trusted) || !((l->ac_before ^ seen) & trusted);
    l->polls++;
    l->told_busy = !open && seen & 0x80;
    if (open)
        return l->polls > 1 ? 0 : -BIT;
    if (right && l->in_routine && l->data_run == 0)
        return 0;
    if (right)
        return doubted || !(seen & DATA_PINS) ? 0 : l->polls > 1 || !l->chip.ac ? -BIT : -6 * BIT;
    /* With no chip to answer, the lines may keep what was last written. */
    bool kept = l->r.init_steps >= 2 && !((l->last_levels ^ seen) & (DATA_PINS & ~doubted));
    return l->polls <= POLLS_WEIGHED && !kept ? 3 * BIT : 0;
}

static void hear_half(listener *l, traffic t, size_t i, unsigned doubted) {
    unsigned trusted = (RS_BIT | HIGH_DATA_PINS) & ~doubted, levels = t.levels[i] & trusted;
    bool at_an_end = i == 0 || i + 1 == t.count;
    l->r.starts_inside = l->r.starts_inside || i == 0;
    if (t.levels[i] & RW_BIT) {
        l->r.cost += 3 * BIT;
    } else if (levels == (0x30 & trusted) || levels == (0x20 & trusted)) {
        bool due = l->wakes < 4 && (l->wakes > 0 || l->last == AFTER_NOTHING) &&
                   !(l->steps & ~(unsigned)STEP_WAKE) && !l->woke_to_four;
        bool two = levels != (0x30 & trusted);
        l->r.cost += !due ? 9 * BIT : two == (l->wakes == 3) ? BIT : 4 * BIT;
        l->woke_to_four = two;
        if (!due && !two)
            l->steps = l->wakes = l->detours = 0; /* a second init begins */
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

static void hear_byte(listener *l, traffic t, const odds *by_chance, size_t first, size_t last,
                      doubt d) {
    unsigned seen = t.levels[first] & TRANSFER_BITS, doubted = doubted_in(d, t.levels[first]);
    if (last > first) {
        seen = nibbles_joined(seen, t.levels[last]);
        doubted = nibbles_joined(doubted, doubted_in(d, t.levels[last]));
    }
    bool read_follows = last + 1 < t.count && t.levels[last + 1] & RW_BIT;
    if (t.levels[first] & RW_BIT) {
        l->r.reads++;
        int cost = cost_of_read(l, seen, doubted);
        l->r.cost += cost;
        l->r.read_cost += cost;
        return;
    }
    bool may_have_waited = read_follows || last + 1 == t.count;
    uint8_t wait = may_have_waited ? WAIT_LONG : t.waits[last];
    if (is_routine(l, seen)) {
        take_write(l, seen, true);
        return;
    }
    odds of_byte = by_chance[first];
    if (last > first)
        of_byte = (odds){of_byte.data * by_chance[last].data, of_byte.rs * by_chance[last].rs};
    take_write(l, weigh_write(l, seen, doubted & TRANSFER_BITS, wait, of_byte), false);
    l->r.cost += framing_rhythm_cost(wait, true);
    l->r.cost += last > first ? framing_rhythm_cost(t.waits[first], false) : 0;
}

reading reading_of(traffic t, const odds *by_chance, const habits *h, const framing_costs *costs,
                   doubt doubted, hd44780_model *chip) {
    listener l = {.habits = h, .r.eight_lines = costs->eight_lines, .last_character = NO_CHARACTER};
    hd44780_model_power_on(&l.chip, HD44780_ROM_A00);
    hd44780_model_write(&l.chip, false, 0x38);

    bool *joined = must_allocate(t.count * sizeof *joined);
    framing_best(costs, t, joined);
    for (size_t i = 0; i < t.count; i += joined[i] ? 2 : 1) {
        if (joined[i] || costs->eight_lines) {
            hear_byte(&l, t, by_chance, i, i + joined[i], doubted);
        } else {
            hear_half(&l, t, i, doubted_in(doubted, t.levels[i]));
            l.r.chance += t.levels[i] & RW_BIT ? 0 : cost_of(by_chance[i].data * by_chance[i].rs);
        }
    }
    end_word(&l);
    free(joined);
    *chip = l.chip;
    return l.r;
}

bool reading_is_plain(const reading *r) {
    return r->characters > 0 && r->odd_instructions + r->odd_characters + r->strays == 0 &&
           r->fresh_cost <= (int)r->fresh * 7 * BIT + 6 * BIT;
}

bool reading_has_init(const reading *r) {
    return r->init_steps >= 3 && r->odd_instructions <= r->instructions / 4;
}

bool reading_is_orderly(const reading *r) {
    return reading_has_init(r) && r->characters > 0 && r->odd_instructions + r->strays == 0;
}

bool reading_convinces(const reading *r) {
    int gain = r->chance - r->cost;
    /* Any short cycle can be made to look like settings and one character, over and over. */
    bool one_init = r->settings <= MOST_IN_AN_INIT && r->odd_instructions == 0;
    if (reading_has_init(r) && r->fresh < 2 && !(one_init && r->init_steps + r->fresh >= 4))
        return false;
    if (reading_has_init(r) && r->fresh < 4 && !one_init && r->init_steps < 4)
        return false;
    if (reading_has_init(r))
        return gain >= (r->set_up_first ? 8 : 24) * BIT ||
               (r->set_up_first && r->init_steps >= 4 && r->odd_instructions == 0);
    bool tidy = r->odd_instructions <= r->instructions / 8 &&
                r->strays + r->stale_reads <= r->characters / 16;
    return tidy && r->addressed && gain >= 20 * BIT && r->fresh >= 8 &&
           r->fresh_cost <= (int)r->fresh * 6 * BIT;
}
