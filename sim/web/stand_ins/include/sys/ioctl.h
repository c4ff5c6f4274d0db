/* WASI cannot ask a terminal for its size. The page has no terminal, and never asks. */
#ifndef SIM_WEB_STAND_INS_INCLUDE_SYS_IOCTL_H
#define SIM_WEB_STAND_INS_INCLUDE_SYS_IOCTL_H

enum { TIOCGWINSZ };

struct winsize {
    unsigned short ws_row, ws_col;
};

int ioctl(int descriptor, int request, ...);

#endif
