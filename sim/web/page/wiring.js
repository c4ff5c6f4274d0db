/* exported WiringView */

const DISPLAY_PINS = ["rs", "rw", "e", "d0", "d1", "d2", "d3", "d4", "d5", "d6", "d7"];

/** @type {Record<string, string>} */
const LINK_WORDS = {
    parallel: "The display's own pins",
    pcf8574: "A PCF8574 backpack on I2C",
    mcp23008: "An MCP23008 on I2C",
    mcp23017: "An MCP23017 on I2C",
    "74hc595": "A 74HC595 shift register",
    i2c: "A controller with its own I2C port",
};

const SOURCE_WORDS = {
    map: "as you set them",
    names: "found from the channels' names",
    activity: "found from what the channels do",
};

/**
 * @param {string} items as --map takes them
 * @returns {Map<string, string>}
 */
function pinsOf(items) {
    const pairs = items.split(",").map((item) => item.split("=")).filter((pair) => pair.length > 1);
    return new Map(pairs.map(([pin, ...name]) => [pin.trim().toLowerCase(), name.join("=").trim()]));
}

/**
 * An adapter's outputs, by the names that --map knows.
 * @param {string} link
 */
function outputsOf(link) {
    const ports = { mcp23008: ["GP"], mcp23017: ["GPA", "GPB"], "74hc595": ["Q"] }[link] || ["P"];
    return ports.flatMap((port) => Array.from({ length: 8 }, (_, bit) => `${port}${bit}`));
}

/**
 * The scope that all names start with, such as "tb.", which tells none of them apart.
 * @param {string[]} names
 */
function sharedScope(names) {
    let scope = names.length > 0 ? names[0] : "";
    while (scope && !(scope.endsWith(".") && names.every((name) => name.startsWith(scope))))
        scope = scope.slice(0, -1);
    return scope;
}

/** The wiring that a run took, as a menu for each pin. A choice is passed on as --map. */
class WiringView {
    /** @param {Settings} settings */
    constructor(settings) {
        this.settings = settings;
        this.link = "parallel";
        this.scope = "";
        /** @type {Map<string, string>} */
        this.pins = new Map();
        byId("find-pins").onclick = () => settings.set("map", "");
    }

    forgetCapture() {
        this.link = "parallel";
    }

    /**
     * @param {Wiring | null} wiring null if the run was refused
     * @param {string[]} signals
     */
    show(wiring, signals) {
        const given = (this.settings.field("map") || { value: "" }).value;
        this.pins = pinsOf(wiring ? wiring.pins : given);
        this.link = wiring ? wiring.link : this.link;
        this.scope = sharedScope(signals);
        byId("wiring").hidden = signals.length === 0;
        byId("find-pins").hidden = given === "";
        byId("wiring-words").textContent = wiring
            ? `${LINK_WORDS[wiring.link] || wiring.link}${this.address()}, ${SOURCE_WORDS[wiring.by]}.`
            : "Choose the channel of each pin that you recorded: the display's own, or else SCL and SDA.";

        const list = byId("wiring-pins");
        const focused = list.contains(document.activeElement) ? document.activeElement : null;
        const longest = Math.max(0, ...Array.from(this.pins.values(), (name) => this.label(name).length));
        list.style.setProperty("--field", `min(100%, max(64px, ${longest + 6}ch))`);
        list.replaceChildren(...this.pinsToOffer(!wiring).map((pin) => this.menu(pin, signals)));
        const again = focused && document.getElementById(focused.id);
        if (again) again.focus();
    }

    /** @param {string} name */
    label(name) {
        if (name === "none") return "–";
        return name.startsWith(this.scope) ? name.slice(this.scope.length) : name;
    }

    address() {
        return this.pins.has("i2c") ? ` at ${this.pins.get("i2c")}` : "";
    }

    /** @param {boolean} refused */
    pinsToOffer(refused) {
        const taken = Array.from(this.pins.keys()).filter((pin) => pin !== "i2c");
        if (this.link !== "parallel") return taken;
        const twoChips = this.settings.options(false).includes("--panel=40x4");
        const others = [...(twoChips ? ["e2"] : []), ...(refused ? ["scl", "sda"] : [])];
        return Array.from(new Set([...DISPLAY_PINS, ...others, ...taken]));
    }

    /**
     * @param {string} pin
     * @param {string[]} signals
     */
    menu(pin, signals) {
        const taken = this.pins.get(pin) || "none";
        const behindAdapter = this.link !== "parallel" && [...DISPLAY_PINS, "e2"].includes(pin);
        const names = new Set(["none", ...(behindAdapter ? outputsOf(this.link) : signals), taken]);
        const options = Array.from(names, (name) => new Option(this.label(name), name, false, name === taken));
        const select = make("select", { id: `pin-${pin}` }, ...options);
        select.onchange = () => this.choose(pin, select.value);
        return make("label", {}, pin === "rw" ? "R/W" : pin.toUpperCase(), select);
    }

    /**
     * If another pin has that channel, the two change places.
     * @param {string} pin
     * @param {string} name
     */
    choose(pin, name) {
        for (const [other, itsName] of this.pins)
            if (itsName === name && name !== "none") this.pins.set(other, this.pins.get(pin) || "none");
        this.pins.set(pin, name);
        this.settings.set("map", Array.from(this.pins, (pair) => pair.join("=")).join(","));
    }
}
