#include "scratch.h"

#include "util/memory.h"
#include "util/text_reader.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static journal said;

static text_reader *open_bytes(const char *bytes, size_t size) {
    FILE *file = fopen("text", "wb");
    assert_int_equal(fwrite(bytes, 1, size, file), size);
    fclose(file);
    journal_free(&said);
    return text_open("text", &said);
}

/* `expected` is the lines, each followed by a bar. */
static void check_lines(const char *bytes, size_t size, const char *expected) {
    text_reader *reader = open_bytes(bytes, size);
    char lines[100] = "";
    for (const char *line; (line = text_line(reader)) != NULL;)
        snprintf(lines + strlen(lines), sizeof lines - strlen(lines), "%s|", line);
    assert_string_equal(lines, expected);
    text_close(reader);
}
#define assert_lines(bytes, expected) check_lines(bytes, sizeof(bytes) - 1, expected)

static void every_ending_ends_a_line(void **state) {
    (void)state;
    assert_lines("a\nb\r\nc\rd\r\r\n\ne", "a|b|c|d|||e|");
    assert_lines("", "");
    assert_lines("\xef\xbb\xbf", "");
}

static void every_encoding_gives_utf8(void **state) {
    (void)state;
    assert_lines("\xef\xbb\xbfx\xc2\xb5\n", "x\xc2\xb5|");
    assert_lines("\xff\xfex\0\xb5\0\r\0\n\0", "x\xc2\xb5|");
    assert_lines("\xfe\xff\0x\0\xb5\0\n", "x\xc2\xb5|");
    assert_lines("x\0\xb5\0\n\0", "x\xc2\xb5|");
    assert_lines("\0x\0\xb5\0\n", "x\xc2\xb5|");
    assert_lines("x\xb5\n", "x\xb5|");
}

static void surrogates_pair_up_or_are_replaced(void **state) {
    (void)state;
    assert_lines("\xff\xfe\x3d\xd8\x00\xde", "\xf0\x9f\x98\x80|");
    assert_lines("\xff\xfe\x3d\xd8x\0\x00\xde", "\xef\xbf\xbdx\xef\xbf\xbd|");
}

/* Lines of three bytes put every byte of one at the end of some block. */
static void an_ending_may_straddle_two_blocks(void **state) {
    (void)state;
    enum { LINES = 100000 };
    char *text = must_allocate(3 * LINES);
    for (size_t i = 0; i < 3 * LINES; i++)
        text[i] = "x\r\n"[i % 3];
    text_reader *reader = open_bytes(text, 3 * LINES);
    for (const char *line; (line = text_line(reader)) != NULL;)
        assert_string_equal(line, "x");
    assert_int_equal(text_line_number(reader), LINES);
    assert_false(text_unended(reader));
    text_close(reader);
    free(text);
}

static void a_nul_is_refused_at_its_line(void **state) {
    (void)state;
    assert_lines("one\ntwo\nthree\0\n", "one|two|");
    assert_int_equal(said.status, RUN_BAD_INPUT);
    assert_contains(said.failures.line[0], "text:3: ");
}

static void a_line_may_be_one_megabyte_and_no_more(void **state) {
    (void)state;
    enum { LIMIT = 1 << 20 };
    char *text = memset(must_allocate(LIMIT + 1), 'x', LIMIT + 1);
    text_reader *reader = open_bytes(text, LIMIT);
    assert_int_equal(strlen(text_line(reader)), LIMIT);
    assert_true(text_unended(reader));
    text_close(reader);
    check_lines(text, LIMIT + 1, "");
    assert_contains(said.failures.line[0], "limit of 1 MB");
    free(text);
}

int main(void) {
    const struct CMUnitTest tests[] = {scratch_test(every_ending_ends_a_line),
                                       scratch_test(every_encoding_gives_utf8),
                                       scratch_test(surrogates_pair_up_or_are_replaced),
                                       scratch_test(an_ending_may_straddle_two_blocks),
                                       scratch_test(a_nul_is_refused_at_its_line),
                                       scratch_test(a_line_may_be_one_megabyte_and_no_more)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
