#include "views/waveforms/probes.h"

static wave_signal bits(const char *group, const char *scope, const char *name, unsigned width,
                        const void *value) {
    return (wave_signal){
        .scope = scope, .name = name, .width = width, .value = value, .group = group};
}

static void attach_scan(wave *w, const char *scope, const chip_probes *chip, const lockstep *lane) {
    const wave_signal signals[] = {
        bits("Scan", scope, "com", 16, &chip->com), bits("Scan", scope, "seg", 40, &lane->rtl.seg),
        bits("Scan", scope, "cl1", 1, &chip->cl1),  bits("Scan", scope, "m", 1, &chip->m),
        bits("Scan", scope, "cl2", 1, &chip->cl2),  bits("Scan", scope, "ext_d", 1, &lane->rtl.d)};
    for (size_t i = 0; i < sizeof signals / sizeof signals[0]; i++) {
        wave_signal signal = signals[i];
        signal.fast = signal.value == &chip->cl2 || signal.value == &lane->rtl.d;
        wave_add(w, signal);
    }
}

void probes_attach(probes *p, wave *w, const rig *r) {
    static const char *const e_names[] = {"e", "e2"}, *const scopes[] = {"chip", "chip2"};
    p->wave = w;
    for (unsigned chip = 0; chip < r->chips && chip < HD44780_MAX_CHIPS; chip++)
        wave_add(w, bits("Host bus", "host", e_names[chip], 1, &p->chips[chip].e));
    wave_add(w, bits("Host bus", "host", "rs", 1, &p->rs));
    wave_add(w, bits("Host bus", "host", "rw", 1, &p->rw));
    wave_signal db = bits("Host bus", "host", "db", 8, &p->db);
    db.driven = &p->db_driven;
    wave_add(w, db);

    for (unsigned chip = 0; chip < r->chips && chip < HD44780_MAX_CHIPS; chip++) {
        const char *group = "BF and AC", *scope = scopes[chip];
        const chip_probes *own = &p->chips[chip];
        const lockstep *lane = r->lanes ? &r->lanes[chip] : NULL;
        if (lane && lane->rtl.has_state)
            wave_add(w, bits(group, scope, "rtl_bf", 1, &lane->rtl.busy));
        wave_add(w, bits(group, scope, "model_bf", 1, &own->model_bf));
        if (lane && lane->rtl.has_state)
            wave_add(w, bits(group, scope, "rtl_ac", 7, &own->rtl_ac));
        wave_add(w, bits(group, scope, "model_ac", 7, &own->model_ac));
        if (lane)
            attach_scan(w, scope, own, lane);
    }
}

static void read_lane(chip_probes *chip, const lockstep *lane) {
    uint32_t drive = lane->rtl.drive;
    chip->com = (uint16_t)drive;
    chip->cl1 = (drive & HD44780_PIN_CL1) != 0;
    chip->cl2 = (drive & HD44780_PIN_CL2) != 0;
    chip->m = (drive & HD44780_PIN_M) != 0;
}

void probes_sample(probes *p, rig *r, int64_t time_ns) {
    const hd44780_bus *bus = &r->module.bus;
    p->rs = bus->rs;
    p->rw = bus->rw;
    bool has_answers = r->module.config.recorded; /* a capture holds what the chip drove, too */
    p->db = has_answers ? bus->db : rig_db(r);
    p->db_driven = has_answers ? bus->driven : hd44780_module_db_driven(&r->module);
    for (unsigned chip = 0; chip < r->chips; chip++) {
        chip_probes *own = &p->chips[chip];
        own->e = bus->e >> chip & 1;
        own->model_bf = rig_chip(r, chip)->busy_ticks != 0;
        own->model_ac = rig_chip(r, chip)->ac;
        if (r->lanes)
            read_lane(own, &r->lanes[chip]);
        if (r->lanes && r->lanes[chip].rtl.has_state)
            own->rtl_ac = rig_core_ac(r, chip);
    }
    wave_sample(p->wave, time_ns);
}
