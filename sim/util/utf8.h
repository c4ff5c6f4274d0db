#ifndef SIM_UTIL_UTF8_H
#define SIM_UTIL_UTF8_H

#include <stddef.h>
#include <stdint.h>

/* Reads one character of a terminated string. Returns its length, or 0 if it is not UTF-8. */
size_t utf8_decode(const char *text, uint32_t *character);

/* Writes one character, unterminated, and returns its length. */
size_t utf8_encode(char text[4], uint32_t character);

/* A new string of UTF-8, in which each byte that was not UTF-8 is read as Windows-1252. */
char *utf8_from_mixed(const char *text);

#endif
