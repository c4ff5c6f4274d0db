#include "util/seal.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

enum { DIGITS = 16, LABEL_LENGTH = sizeof SEAL_BLANK - 1 - DIGITS };

/* Copies the seal's digits, and gives their place in the file, or -1. */
static off_t find_digits(int descriptor, char digits[DIGITS + 1]) {
    char start[SEAL_WITHIN];
    ssize_t size = pread(descriptor, start, sizeof start, 0);
    for (ssize_t at = 0; at + LABEL_LENGTH + DIGITS <= size; at++)
        if (memcmp(start + at, SEAL_BLANK, LABEL_LENGTH) == 0) {
            snprintf(digits, DIGITS + 1, "%.*s", DIGITS, start + at + LABEL_LENGTH);
            return at + LABEL_LENGTH;
        }
    return -1;
}

/* It guards against accidents, not forgery, and takes eight bytes a step since dumps are large. */
static bool sum_up(int descriptor, off_t place, char digits[DIGITS + 1]) {
    uint64_t block[8192], sum = 0;
    ssize_t size;
    for (off_t at = 0; (size = pread(descriptor, block, sizeof block, at)) > 0; at += size) {
        memset((char *)block + size, 0, sizeof block - (size_t)size);
        if (at == 0)
            memset((char *)block + place, 0, DIGITS);
        sum += (uint64_t)size;
        for (size_t i = 0; i * sizeof *block < (size_t)size; i++) {
            sum = (sum ^ block[i]) * UINT64_C(0x9e3779b97f4a7c15);
            sum ^= sum >> 32;
        }
    }
    snprintf(digits, DIGITS + 1, "%016" PRIx64, sum);
    return size == 0;
}

bool seal_apply(int descriptor) {
    char digits[DIGITS + 1];
    off_t place = find_digits(descriptor, digits);
    return place < 0 || (sum_up(descriptor, place, digits) &&
                         pwrite(descriptor, digits, DIGITS, place) == DIGITS);
}

bool seal_is_broken(int descriptor) {
    char digits[DIGITS + 1], due[DIGITS + 1];
    off_t place = find_digits(descriptor, digits);
    if (place < 0 || strspn(digits, "-") == DIGITS)
        return false;
    return !sum_up(descriptor, place, due) || strcmp(digits, due) != 0;
}
