// A display on eight data lines. The sketch polls the busy flag, and reads text back.
const int RS = A0, RW = A1, E = A2;
const int DB0 = 4; // and so on, to DB7 on pin 11

void setDataPins(byte mode) {
    for (int line = 0; line < 8; line++)
        pinMode(DB0 + line, mode);
}

byte read(bool isText) {
    setDataPins(INPUT); // before the display drives them
    digitalWrite(RS, isText);
    digitalWrite(RW, HIGH);
    digitalWrite(E, HIGH);
    byte value = 0;
    for (int line = 7; line >= 0; line--)
        value = value << 1 | digitalRead(DB0 + line);
    digitalWrite(E, LOW);
    return value;
}

void write(bool isText, byte value) {
    digitalWrite(RS, isText);
    digitalWrite(RW, LOW);
    setDataPins(OUTPUT);
    for (int line = 0; line < 8; line++)
        digitalWrite(DB0 + line, bitRead(value, line));
    digitalWrite(E, HIGH);
    digitalWrite(E, LOW);
}

void waitUntilReady() {
    while (read(false) & 0x80) {
    }
}

void send(bool isText, byte value) {
    waitUntilReady();
    write(isText, value);
}

void setup() {
    pinMode(RS, OUTPUT);
    pinMode(RW, OUTPUT);
    pinMode(E, OUTPUT);

    delay(50);
    for (int i = 0; i < 3; i++) { // the busy flag cannot be read yet
        write(false, 0x30);
        delay(5);
    }
    send(false, 0x38); // two rows
    send(false, 0x0c); // display on
    send(false, 0x06); // text runs to the right
    send(false, 0x01); // clear
    for (const char *letter = "Eight, polled"; *letter; letter++)
        send(true, *letter);

    for (byte column = 0; column < 5; column++) { // copies the first word to the second row
        send(false, 0x80 + column);
        waitUntilReady();
        byte letter = read(true);
        send(false, 0xc0 + column);
        send(true, letter);
    }
}

void loop() {}
