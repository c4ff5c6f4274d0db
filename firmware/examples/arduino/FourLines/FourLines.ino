// A display on four data lines with R/W grounded, wired as in most tutorials. It needs no library.
const int RS = 12, E = 11;
const int DATA[] = {5, 4, 3, 2}; // DB4 to DB7

void sendNibble(byte nibble) {
    for (int line = 0; line < 4; line++)
        digitalWrite(DATA[line], bitRead(nibble, line));
    digitalWrite(E, HIGH);
    digitalWrite(E, LOW);
}

void send(bool isText, byte value) {
    digitalWrite(RS, isText);
    sendNibble(value >> 4);
    sendNibble(value);
    delayMicroseconds(70);
}

void print(const String &text) {
    for (char letter : text)
        send(true, letter);
}

void setup() {
    Serial.begin(9600);
    while (!Serial) {
    }
    pinMode(RS, OUTPUT);
    pinMode(E, OUTPUT);
    for (int pin : DATA)
        pinMode(pin, OUTPUT);

    delay(50);
    for (int i = 0; i < 4; i++) { // four lines, from whatever state the chip is in
        sendNibble(i < 3 ? 3 : 2);
        delay(5);
    }
    send(false, 0x28); // two rows
    send(false, 0x0c); // display on
    send(false, 0x06); // text runs to the right
    send(false, 0x01); // clear
    delay(3);          // which is slow
    print(F("Four lines"));
    Serial.println("display ready");
}

void loop() {
    send(false, 0xc0); // the second row
    print(String(millis() / 1000) + " s");
    delay(300);
}
