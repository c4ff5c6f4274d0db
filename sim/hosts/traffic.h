/* A seeded stream of legal and illegal traffic, as scenario statements. It looks only at the
 * true-time model, so a seed gives the same stream under either engine and on any core. */
#ifndef SIM_HOSTS_TRAFFIC_H
#define SIM_HOSTS_TRAFFIC_H

#include "hosts/random.h"
#include "scenario/player.h"

/* Plays until the bench has seen that many transfers. `record`, if not NULL, gets each statement.
 */
void traffic_play(player *p, const random_options *options, scenario *record);

#endif
