/* Runs lcdsim on a capture, and holds its answer against what is known to be true. */
#ifndef TESTS_DIAGNOSIS_JUDGE_H
#define TESTS_DIAGNOSIS_JUDGE_H

#include "host.h"

typedef struct {
    char options[96]; /* words with a space between them */
    bool refused;
    bool may_be_ambiguous; /* a refusal that shows two wirings will do */
    /* The words that are accepted, with a space between them; NULL for any. */
    const char *verdicts, *causes, *link;
    bool sound_wires;  /* no fault of the wires may be reported */
    uint32_t culprits; /* the lines that the cause's message must name */
    enum { ANY_SCREEN, SHOWS_CODES, MEANT_CODES } screen;
    uint8_t codes[MAX_CELLS];
    unsigned first_cell, cells; /* those that are compared */
} truth;

typedef enum { JUDGED_RIGHT, JUDGED_AMBIGUOUS, JUDGED_WRONG } judgement;

/* Prints what is wrong, after `label`, with the command that shows it. */
judgement judge(const char *lcdsim, const char *path, const truth *t, const char *label);

#endif
