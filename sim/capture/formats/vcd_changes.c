/* The value changes of a VCD. Nearly all of a simulator's dump is times and signals that are not
 * tapped, so skim() passes those with no call and no division, and leaves the rest to take_word().
 */
#include "capture/formats/vcd.h"
#include "util/memory.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

typedef enum { GO_ON, FINISHED, STOPPED } outcome;
enum { NO_LEVEL, LOW, HIGH, UNKNOWN };
enum { MAX_PLAIN_DIGITS = 18 };

/* Verilog's four values and the nine of VHDL's std_logic. */
static const uint8_t level_of[256] = {
    ['0'] = LOW,     ['l'] = LOW,     ['L'] = LOW,     ['1'] = HIGH,    ['h'] = HIGH,
    ['H'] = HIGH,    ['x'] = UNKNOWN, ['X'] = UNKNOWN, ['z'] = UNKNOWN, ['Z'] = UNKNOWN,
    ['u'] = UNKNOWN, ['U'] = UNKNOWN, ['w'] = UNKNOWN, ['W'] = UNKNOWN, ['-'] = UNKNOWN};

typedef struct {
    uint64_t net;  /* 0 in a free slot */
    uint64_t taps; /* one bit for each tap on this net */
} net_slot;

typedef struct {
    capture *c;
    vcd_reader *vcd;
    net_slot *nets; /* an open hash table, at most half full */
    size_t mask;
    int64_t ticks, last_safe_ticks; /* times up to the latter are known to be in range */
    uint64_t levels;
    bool timed;  /* `ticks` holds a time */
    bool unsent; /* the levels at that time have yet to be reported */
    bool gap_noted;
} scanner;

static inline net_slot *find_slot(net_slot *nets, size_t mask, uint64_t net) {
    size_t i = (size_t)(net * 0x9e3779b97f4a7c15 >> 40) & mask;
    while (nets[i].net != net && nets[i].net != 0)
        i = (i + 1) & mask;
    return &nets[i];
}

static void index_nets(scanner *s) {
    const capture *c = s->c;
    for (s->mask = 1023; s->mask < 2 * c->signal_count;)
        s->mask = s->mask * 2 + 1;
    s->nets = must_allocate((s->mask + 1) * sizeof *s->nets);
    for (size_t i = 0; i < c->signal_count; i++)
        find_slot(s->nets, s->mask, c->signals[i].net)->net = c->signals[i].net;
    for (unsigned i = 0; i < CAPTURE_MAX_TAPS; i++)
        if (c->taps->tap[i].signal)
            find_slot(s->nets, s->mask, c->taps->tap[i].signal->net)->taps |= 1ULL << i;
}

static bool to_ns(const scanner *s, int64_t ticks, int64_t *time_ns) {
    return !__builtin_add_overflow(ticks, s->vcd->time_zero, &ticks) &&
           time_scale_apply(s->vcd->scale, ticks, time_ns);
}

static bool send_levels(scanner *s) {
    int64_t time_ns;
    s->unsent = false;
    if (!to_ns(s, s->ticks, &time_ns))
        return capture_fail(s->c, CAPTURE_TIME_TOO_LARGE);
    return capture_levels(s->c, time_ns, s->levels);
}

static outcome fault(scanner *s, vcd_word word, const char *cause) {
    return capture_fail_unless_cut(s->c, "`%.*s` %s", vcd_quoted_length(word), word.text, cause)
               ? FINISHED
               : STOPPED;
}

static outcome take_time(scanner *s, vcd_word word) {
    decimal number;
    int64_t ticks, time_ns;
    if (decimal_parse(word.text + 1, &number) != word.text + word.length)
        return fault(s, word, "is no time");
    for (; number.exponent < 0 && number.digits % 10 == 0; number.exponent++)
        number.digits /= 10;
    if (number.exponent < 0)
        return fault(s, word, "is no whole number of ticks");
    ticks = number.digits;
    if ((number.exponent > 0 && !decimal_round(number, 0, &ticks)) || !to_ns(s, ticks, &time_ns))
        return fault(s, word, "is too large: times go up to 100 years and 2^63 ticks");
    if (s->timed && ticks < s->ticks)
        return fault(s, word, "is earlier than the time before it");
    if (s->timed && ticks > s->ticks && s->unsent && !send_levels(s))
        return STOPPED;
    s->timed = true;
    s->ticks = ticks;
    if (ticks > s->last_safe_ticks / 2 && ticks < INT64_MAX / 4 && to_ns(s, ticks * 4, &time_ns))
        s->last_safe_ticks = ticks * 4;
    return GO_ON;
}

/* A cut through a longer code can leave one that is declared too. */
static bool may_be_cut(const scanner *s, vcd_word code) {
    if (!text_unended(s->c->text) || code.text[code.length] != '\n' || code.length >= 7)
        return false;
    uint64_t net = vcd_net(code), mask = (1ULL << 8 * code.length) - 1;
    for (size_t i = 0; i <= s->mask; i++)
        if (s->nets[i].net != net && (s->nets[i].net & mask) == net)
            return true;
    return false;
}

/* `bits` is empty for a real or a string. */
static outcome take_value(scanner *s, vcd_word bits, vcd_word code) {
    const net_slot *slot = find_slot(s->nets, s->mask, vcd_net(code));
    if (!slot->net || (slot->taps && may_be_cut(s, code)))
        return fault(s, code, "is a code that no $var declares");
    s->timed = true; /* values before the first time are those of time 0 */
    if (slot->taps && bits.length == 0)
        return fault(s, code, "is a pin, but its value here is not made of bits");
    for (uint64_t taps = slot->taps; taps; taps &= taps - 1) {
        int tap = __builtin_ctzll(taps);
        size_t bit = s->c->taps->tap[tap].bit;
        uint8_t level = level_of[(uint8_t)bits.text[bit < bits.length ? bits.length - 1 - bit : 0]];
        if (level == NO_LEVEL)
            return fault(s, bits, "is no value of 0, 1, x and z");
        /* A short value grows to the left with 0, or with its x or z. */
        bool high =
            level == UNKNOWN ? s->c->taps->unknown >> tap & 1 : level == HIGH && bit < bits.length;
        s->levels = (s->levels & ~(1ULL << tap)) | (uint64_t)high << tap;
        s->unsent = true;
    }
    return GO_ON;
}

static outcome take_vector(scanner *s, vcd_word word) {
    const char *after = word.text + word.length;
    bool ends_line = (uint8_t)after[strspn(after, " \t")] <= ' ';
    if (ends_line && text_unended(s->c->text))
        return fault(s, word, "has no code after it");
    /* The code may be in the next block of lines, which takes the place of this one. */
    char *copy = ends_line ? must_format("%.*s", (int)word.length, word.text) : NULL;
    word.text = copy ? copy : word.text;
    vcd_word code = vcd_next_word(s->c);
    vcd_word bits = {word.text + 1, (word.text[0] | ' ') == 'b' ? word.length - 1 : 0};
    if (level_of[(uint8_t)word.text[0]] != NO_LEVEL)
        bits = word;
    outcome result =
        code.length ? take_value(s, bits, code) : fault(s, word, "has no code after it");
    free(copy);
    return result;
}

static outcome take_keyword(scanner *s, vcd_word word) {
    if (vcd_word_is(word, "$dumpoff") && !s->gap_noted) {
        s->gap_noted = true;
        journal_note(s->c->journal, "the dump has a gap ($dumpoff): transfers in it are missing");
    }
    if (vcd_word_is(word, "$end") || vcd_word_is(word, "$dumpvars") ||
        vcd_word_is(word, "$dumpall") || vcd_word_is(word, "$dumpon") ||
        vcd_word_is(word, "$dumpoff"))
        return GO_ON;
    if (!vcd_word_is(word, "$comment") && !vcd_word_is(word, "$vcdclose"))
        return fault(s, word, "has no place among the value changes");
    while (word.length > 0 && !vcd_word_is(word, "$end"))
        word = vcd_next_word(s->c);
    return word.length > 0 ? GO_ON : fault(s, (vcd_word){"$comment", 8}, "has no $end");
}

static outcome take_word(scanner *s) {
    vcd_word word = vcd_next_word(s->c);
    if (word.length == 0)
        return FINISHED;
    char first = word.text[0];
    if (first == '#')
        return take_time(s, word);
    if (first == '$')
        return take_keyword(s, word);
    if (s->vcd->from_sigrok && first > '9' && word.text[word.length - 1] == ':') {
        /* sigrok 0.5 prints analog samples into its VCD: "A0: -10.0000 V DC". */
        s->vcd->next = memchr(word.text, '\n', (size_t)(s->vcd->end - word.text));
        return GO_ON;
    }
    if (strchr("bBrRsS", first))
        return take_vector(s, word);
    if (level_of[(uint8_t)first] == NO_LEVEL)
        return fault(s, word, "is neither a time nor a value change");
    if (word.length == 1)
        return take_vector(s, word); /* some tools put a space before the code */
    return take_value(s, (vcd_word){word.text, 1}, (vcd_word){word.text + 1, word.length - 1});
}

/* Passes what changes nothing but the time, and stops before the first word that needs more. */
static void skim(scanner *s) {
    const char *next = s->vcd->next, *end = s->vcd->end;
    net_slot *nets = s->nets;
    size_t mask = s->mask;
    uint64_t lines = 0;
    int64_t ticks = s->ticks, last_ticks = s->unsent ? INT64_MIN : s->last_safe_ticks;
    while (next != end) {
        const char *at = next + 1;
        uint8_t first = (uint8_t)*next;
        if (first == '#') {
            uint64_t time = 0;
            for (unsigned digit; (digit = (uint8_t)*at - (unsigned)'0') <= 9; at++)
                time = time * 10 + digit;
            if ((uint8_t)*at > ' ' || at == next + 1 || at - next > MAX_PLAIN_DIGITS + 1 ||
                (int64_t)time < ticks || (int64_t)time > last_ticks)
                break;
            ticks = (int64_t)time;
        } else if (first > ' ') {
            if (first == 'b') {
                while ((uint8_t)*at > ' ')
                    at++;
                if (*at++ != ' ')
                    break;
            } else if (level_of[first] == NO_LEVEL) {
                break;
            }
            vcd_word code = {at, 0};
            while ((uint8_t)*at > ' ')
                at++;
            code.length = (size_t)(at - code.text);
            const net_slot *slot = find_slot(nets, mask, vcd_net(code));
            if (!slot->net || slot->taps)
                break;
        } else {
            at = next;
        }
        lines += *at == '\n';
        next = at + 1;
    }
    s->vcd->next = next;
    s->c->line += lines;
    s->ticks = ticks;
}

bool vcd_read_changes(capture *c) {
    scanner s = {.c = c, .vcd = c->state, .levels = c->taps->unknown, .unsent = true};
    index_nets(&s);
    outcome result = GO_ON;
    while (result == GO_ON) {
        if (s.timed)
            skim(&s);
        result = take_word(&s);
    }
    free(s.nets);
    return result == FINISHED && !text_failed(c->text) && (!s.timed || send_levels(&s));
}
