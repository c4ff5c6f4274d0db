/* Reads a text file line by line as a stream, however it was saved: UTF-8 or UTF-16, with or
 * without a byte-order mark, with LF, CRLF or CR. Lines come out as bytes of UTF-8; a file in
 * another 8-bit encoding passes through as it is. */
#ifndef SIM_UTIL_TEXT_READER_H
#define SIM_UTIL_TEXT_READER_H

#include "util/byte_source.h"
#include "util/journal.h"

#include <stdbool.h>
#include <stdint.h>

typedef struct text_reader text_reader;

/* NULL, with RUN_BAD_INPUT and the cause in `journal`, if the file cannot be opened. */
text_reader *text_open(const char *path, journal *journal);
/* Reads a source from its start. The source must outlive the reader. Messages call it `path`. */
text_reader *text_from(byte_source *source, const char *path, journal *journal);
void text_close(text_reader *reader);

/* The next line, terminated and without its ending; the caller may change it until the next call.
 * NULL at the end, or after an error, which is then in the journal (a NUL byte, a line over 1 MB).
 */
char *text_line(text_reader *reader);
uint64_t text_line_number(const text_reader *reader);

/* The fast way: one or more whole lines, each ended by a single LF, that stay unread until
 * text_consume() is told how many bytes and lines of them were used. NULL as for text_line(). */
const char *text_peek(text_reader *reader, size_t *size);
void text_consume(text_reader *reader, size_t size, uint64_t lines);

/* The line last given is the file's last, and had no ending. text_peek() gives it on its own. */
bool text_unended(const text_reader *reader);
bool text_failed(const text_reader *reader);
uint64_t text_bytes_read(const text_reader *reader);

#endif
