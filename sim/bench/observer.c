#include "bench/observer.h"

#include <assert.h>

void observer_list_add(observer_list *list, observer_opener *open, const void *settings) {
    assert(list->count < MOST_OBSERVERS);
    list->entry[list->count].open = open;
    list->entry[list->count++].settings = settings;
}
