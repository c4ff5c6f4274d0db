/* The frame that docs/fpga/embedding.md promises for a picture of the golden model. */
#ifndef TESTS_BOARDS_PAINTER_H
#define TESTS_BOARDS_PAINTER_H

#include "hd44780/panel.h"
#include "monitor.h"

typedef struct {
    uint32_t lit, unlit, glass, bezel;
} palette;

typedef struct {
    hd44780_panel panel;
    int scale; /* 0 fills the screen */
    palette colours;
} look;

/* Returns the number of lit dots. */
unsigned paint(vga_frame *frame, const look *how, const hd44780_model *chip);

#endif
