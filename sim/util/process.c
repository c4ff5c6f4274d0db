#include "util/process.h"

#include <errno.h>
#include <fcntl.h>
#include <spawn.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

extern char **environ;

char *process_own_folder(void) {
    char *path = realpath("/proc/self/exe", NULL);
    if (path)
        *strrchr(path, '/') = '\0';
    return path;
}

static void redirect(posix_spawn_file_actions_t *actions, int stream, int to) {
    if (to == PROCESS_DISCARD)
        posix_spawn_file_actions_addopen(actions, stream, "/dev/null", O_WRONLY, 0);
    else if (to != stream)
        posix_spawn_file_actions_adddup2(actions, to, stream);
}

pid_t process_start(char *const arguments[], int output, int errors) {
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    redirect(&actions, STDOUT_FILENO, output);
    redirect(&actions, STDERR_FILENO, errors);
    pid_t child;
    int cause = posix_spawnp(&child, arguments[0], &actions, NULL, arguments, environ);
    posix_spawn_file_actions_destroy(&actions);
    errno = cause;
    return cause ? -1 : child;
}
