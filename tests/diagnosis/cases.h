/* The kinds of case. Each makes a recording by chance, and says what is true of it. */
#ifndef TESTS_DIAGNOSIS_CASES_H
#define TESTS_DIAGNOSIS_CASES_H

#include "files.h"
#include "judge.h"

typedef struct {
    host host;
    recording recording;
    file_style style;
    truth truth;
    const char *remark; /* for the label of a failure */
} trial;

typedef struct {
    const char *name;
    void (*make)(trial *t);
} case_kind;

/* Each ends with a NULL name. */
extern const case_kind sound_cases[], awkward_cases[], wire_cases[], recording_cases[],
    host_cases[];

/* cases.c: the steps that the kinds share. */
/* A host on a common panel that initialises it, and has yet to write. */
host *begin_host(trial *t, link_kind link, unsigned width);
/* The same, with sentences in every row. */
host *begin_writer(trial *t, link_kind link, unsigned width);
link_kind any_link(void);
/* One that suits the link. */
unsigned any_width(link_kind link);
/* Records the host's pins, with names on them, and takes its screen for the truth. */
void record(trial *t);
void expect(trial *t, const char *verdicts, const char *causes);
void add_option(trial *t, const char *option);
/* A character with two more after it in its row. */
transfer *any_character(host *h);

#endif
