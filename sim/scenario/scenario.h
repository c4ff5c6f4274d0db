/* A scenario as a list of statements. docs/regression/scenarios.md describes the language. */
#ifndef SIM_SCENARIO_SCENARIO_H
#define SIM_SCENARIO_SCENARIO_H

#include "bench/result.h"

#include <stdio.h>

typedef enum {
    DO_WAIT,
    DO_BUS,
    DO_INIT,
    DO_CMD,
    DO_DATA,
    DO_NIBBLE,
    DO_PACE,
    DO_PINS,
    DO_ENABLE,
    DO_RESET,
    DO_READ_STATUS,
    DO_READ_DATA,
    EXPECT_STATUS, /* the first of the expectations */
    EXPECT_READ,
    EXPECT_ROW,
    EXPECT_DOTS,
    EXPECT_FINDING,
    EXPECT_NO,
    EXPECT_SENT
} statement_kind;

enum { PACE_AUTO = -1, PIN_UNCHANGED = -1, PIN_OPEN = -2 };

typedef struct {
    statement_kind kind;
    uint32_t line, repeat;
    uint32_t count; /* of bytes */
    uint8_t *bytes;
    int64_t time_ns; /* wait, pace; the least gap of `expect sent` */
    union {
        unsigned value;      /* bus width, E lines, or hd44780_rule */
        statement_kind sent; /* DO_CMD, DO_DATA or DO_NIBBLE */
        struct {
            uint8_t row, column;
        } place;
        struct {
            int16_t e, rs, rw, db;
        } pins;
    };
} statement;

typedef struct {
    const char *path;
    hd44780_config config;
    statement *statements;
    size_t count, capacity;
} scenario;

typedef enum {
    SCENARIO_HOST,        /* works the pins itself */
    SCENARIO_EXPECTATIONS /* judges another host: --expect */
} scenario_use;

/* The file's settings change a copy of `config`. False, with the cause in `result` and nothing to
 * free, if the file is faulty. */
bool scenario_load(scenario *s, const char *path, scenario_use use, const hd44780_config *config,
                   run_result *result);

/* Appends a copy of the statement and of its bytes. */
void scenario_append(scenario *s, const statement *item);
void scenario_free(scenario *s);

/* Writes the settings and the actions as a scenario file. Expectations are left out. */
void scenario_write_actions(const scenario *s, FILE *file);

#endif
