/* The text of right.lcd, with the backlight switched off. */
#include "board.h"

int main(void) {
    lcd_display lcd;
    return board_lcd_init(&lcd) || lcd_print(&lcd, "Hello, world!\nTemp 21.5°C") ||
           lcd_set_backlight(&lcd, false);
}
