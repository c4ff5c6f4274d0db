/* FST, as the VCD that GTKWave's fst2vcd writes into a pipe. */
#include "capture/formats/vcd.h"
#include "util/memory.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <spawn.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

extern char **environ;

/* Returns 0 or an errno. */
static int start_converter(const char *path, int output, pid_t *converter) {
    char *option = must_format("--fstname=%s", path);
    char *arguments[] = {"fst2vcd", option, NULL};
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_adddup2(&actions, output, STDOUT_FILENO);
    posix_spawn_file_actions_addopen(&actions, STDERR_FILENO, "/dev/null", O_WRONLY, 0);
    pid_t started;
    int error = posix_spawnp(&started, arguments[0], &actions, NULL, arguments, environ);
    posix_spawn_file_actions_destroy(&actions);
    free(option);
    *converter = error ? 0 : started;
    return error;
}

/* To be called once its output has ended. */
static bool converter_succeeded(capture *c) {
    vcd_reader *vcd = c->state;
    int status = 0;
    waitpid(vcd->converter, &status, 0);
    vcd->converter = 0;
    return status == 0 || capture_fail(c, "fst2vcd cannot read this FST file: it is damaged, or "
                                          "the simulator did not close it");
}

static bool read_changes(capture *c) {
    return vcd_read_changes(c) && converter_succeeded(c);
}

static void release(capture *c) {
    vcd_reader *vcd = c->state;
    if (vcd->converter > 0) {
        kill(vcd->converter, SIGTERM);
        waitpid(vcd->converter, NULL, 0);
    }
    vcd_release(c);
}

bool fst_open(capture *c) {
    vcd_reader *vcd = c->state = must_allocate(sizeof *vcd);
    c->read = read_changes;
    c->release = release;
    c->binary = true;

    int ends[2];
    if (pipe(ends) != 0)
        return capture_fail(c, "cannot make a pipe for fst2vcd: %s", strerror(errno));
    fcntl(ends[0], F_SETFD, FD_CLOEXEC);
    int error = start_converter(c->path, ends[1], &vcd->converter);
    close(ends[1]);
    c->text = text_adopt(ends[0], c->path, c->journal);
    if (error)
        return capture_fail(c,
                            "FST is read through GTKWave's fst2vcd, which cannot be run (%s); "
                            "install the package gtkwave, or dump a VCD",
                            strerror(error));
    size_t size;
    if (!text_peek(c->text, &size) && (text_failed(c->text) || !converter_succeeded(c)))
        return false;
    return vcd_open(c);
}
