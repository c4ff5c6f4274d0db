// A display behind the usual PCF8574 backpack. It needs no library but Wire.
#include <Wire.h>

const byte ADDRESS = 0x27;
const byte RS = 0x01, E = 0x04, BACKLIGHT = 0x08;

void setPort(byte bits) {
    Wire.beginTransmission(ADDRESS);
    Wire.write(bits | BACKLIGHT);
    Wire.endTransmission();
}

// The bus is so slow that only Clear and Home need a wait.
void sendNibble(byte rs, byte nibble) {
    byte bits = nibble << 4 | rs;
    setPort(bits); // RS must be steady before E rises
    setPort(bits | E);
    setPort(bits);
}

void send(byte rs, byte value) {
    sendNibble(rs, value >> 4);
    sendNibble(rs, value);
}

void setup() {
    Wire.begin();
    delay(50);
    for (int i = 0; i < 4; i++) { // four lines, from whatever state the chip is in
        sendNibble(0, i < 3 ? 3 : 2);
        delay(5);
    }
    send(0, 0x28); // two rows
    send(0, 0x0c); // display on
    send(0, 0x06); // text runs to the right
    send(0, 0x01); // clear
    delay(2);      // which is slow
    for (const char *letter = "Through Wire"; *letter; letter++)
        send(RS, *letter);
}

void loop() {}
