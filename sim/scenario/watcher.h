/* Holds another host, such as firmware, against an --expect file. */
#ifndef SIM_SCENARIO_WATCHER_H
#define SIM_SCENARIO_WATCHER_H

#include "bench/observer.h"

/* Its settings are the path of the file. */
observer_opener watcher_open;

#endif
