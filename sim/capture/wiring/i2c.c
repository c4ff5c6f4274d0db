#include "capture/wiring/i2c.h"

static i2c_event end_byte(i2c_decoder *d, bool acknowledged) {
    i2c_event event;
    if (d->phase == I2C_IN_ADDRESS) {
        d->address = d->byte >> 1;
        d->phase = d->byte & 1 ? I2C_IN_READ : I2C_IN_WRITE;
        event = acknowledged ? I2C_ANSWERED : I2C_UNANSWERED;
    } else if (d->phase == I2C_IN_READ) {
        event = I2C_READ;
    } else {
        event = acknowledged ? I2C_WRITTEN : I2C_NOTHING;
    }
    if (!acknowledged)
        d->phase = I2C_IDLE;
    d->bits = 0;
    return event;
}

/* Where both lines move in one sample, SDA counts as having moved while SCL was low. */
i2c_event i2c_decode(i2c_decoder *d, bool scl, bool sda) {
    bool start_or_stop = d->scl && scl && sda != d->sda, clocked = !d->scl && scl;
    d->scl = scl;
    d->sda = sda;
    if (start_or_stop) {
        d->phase = sda ? I2C_IDLE : I2C_IN_ADDRESS;
        d->bits = 0;
    }
    if (!clocked || d->phase == I2C_IDLE)
        return I2C_NOTHING;
    if (d->bits == 8)
        return end_byte(d, !sda);
    d->byte = (uint8_t)(d->byte << 1 | sda);
    d->bits++;
    return I2C_NOTHING;
}
