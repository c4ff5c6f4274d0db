/* A table of samples: what csv_layout.c finds out about it, for csv_rows.c to read it by. */
#ifndef SIM_CAPTURE_FORMATS_CSV_H
#define SIM_CAPTURE_FORMATS_CSV_H

#include "capture/formats/numbers.h"
#include "capture/formats/reader.h"

enum { CSV_MAX_COLUMNS = 1024, CSV_NO_LEVEL = -1, CSV_UNKNOWN_LEVEL = 2 };

typedef struct {
    char *field[CSV_MAX_COLUMNS];
    size_t count; /* without empty fields at the end */
} csv_fields;

typedef enum { CSV_ROW_NUMBERS, CSV_SAMPLE_NUMBERS, CSV_TIMES } csv_clock;

/* A signal's net is its column. */
typedef struct {
    char delimiter;
    size_t columns;
    uint64_t first_row_line;
    csv_clock clock;
    size_t time_column;
    int time_exponent; /* CSV_TIMES: the unit as a power of ten in ns */
    double factor;
    bool whole_times;               /* so a point or a comma in one groups thousands */
    time_scale sample_scale;        /* the other clocks */
    int64_t sample_step;            /* CSV_SAMPLE_NUMBERS: how far the column moves in one sample */
    uint8_t radix[CSV_MAX_COLUMNS]; /* of a column of several bits; 0 if the header names none */
    csv_fields row;
} csv_reader;

/* csv_fields.c */
char csv_find_delimiter(const char *line);
/* Cuts the line up in place, and takes quotes and padding off each field. */
void csv_split(char *line, char delimiter, csv_fields *fields);
/* The text of a comment line, else NULL. */
char *csv_comment(char *line);
/* 0, 1, CSV_UNKNOWN_LEVEL or CSV_NO_LEVEL. */
int csv_level(const char *field);

typedef enum { CSV_NOT_TIME, CSV_TIME_WITHOUT_UNIT, CSV_TIME_IN_UNIT, CSV_SAMPLE } csv_heading;
csv_heading csv_time_heading(const char *field, int *exponent);

/* csv_layout.c: reads up to the first row, and lists the signals. */
bool csv_find_layout(capture *c);

#endif
