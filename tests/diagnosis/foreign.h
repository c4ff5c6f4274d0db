/* Traffic that is nothing to do with a character display. */
#ifndef TESTS_DIAGNOSIS_FOREIGN_H
#define TESTS_DIAGNOSIS_FOREIGN_H

#include "recording.h"

/* Fills an empty recording with some other bus, and returns what that is. */
const char *play_foreign_bus(recording *r);

/* Adds up to `most` lines such as a spare probe picks up. */
void add_decoys(recording *r, unsigned most);

#endif
