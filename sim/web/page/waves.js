/* exported drawWaves */

/** @typedef {{name: string, level: (step: Step) => "low" | "high" | "open" | "unknown"}} Lane */

const WAVE = { left: 34, top: 22, lane: 26, swing: 15, foot: 20, narrowestColumn: 54 };

/**
 * @param {string} tag
 * @param {Record<string, string | number>} attributes
 * @param {string} [text]
 */
function shape(tag, attributes, text = "") {
    const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
    for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
    element.textContent = text;
    return element;
}

/**
 * @param {Run} run
 * @returns {Lane[]}
 */
function lanesOf(run) {
    /** @type {(name: string, chip: number) => Lane} */
    const enable = (name, chip) => ({ name, level: (step) => (step.e & (1 << chip) ? "high" : "low") });
    /** @type {(name: string, bit: number) => Lane} */
    const line = (name, bit) => ({
        name,
        level: (step) => {
            if (step.unknown & (1 << bit)) return "unknown";
            if (step.open & (1 << bit)) return "open";
            return step.high & (1 << bit) ? "high" : "low";
        },
    });
    const dataBits = run.data_lines & 0x0f ? [7, 6, 5, 4, 3, 2, 1, 0] : [7, 6, 5, 4];
    return [
        ...(run.chips > 1 ? [enable("E1", 0), enable("E2", 1)] : [enable("E", 0)]),
        line("RS", 8),
        line("R/W", 9),
        ...dataBits.map((bit) => line(`D${bit}`, bit)),
    ];
}

/**
 * @param {Lane} lane
 * @param {number} top
 * @param {Step[]} steps
 * @param {number} width of a column
 */
function laneShapes(lane, top, steps, width) {
    const drops = { high: 0, low: WAVE.swing, open: WAVE.swing / 2, unknown: WAVE.swing / 2 };
    const shapes = [shape("text", { class: "lane", x: 0, y: top + WAVE.swing - 3 }, lane.name)];
    let path = "";
    steps.forEach((step, column) => {
        const level = lane.level(step);
        const x = WAVE.left + column * width;
        path += `${column ? "L" : "M"}${x} ${top + drops[level]}h${width}`;
        if (level === "high" || level === "unknown")
            shapes.push(shape("rect", { class: level, x, y: top, width, height: WAVE.swing }));
    });
    return [...shapes, shape("path", { class: "trace", d: path })];
}

/**
 * Draws the pins around a moment. Pulses last a microsecond and pauses a thousand times that, so the
 * axis is not to scale: each state of the pins gets a column.
 * @param {HTMLElement} box
 * @param {Run} run
 * @param {Moment} moment
 * @param {(timeNs: number) => void} onChoose
 */
function drawWaves(box, run, moment, onChoose) {
    const room = Math.max(box.clientWidth - WAVE.left, 3 * WAVE.narrowestColumn);
    const columns = Math.floor(room / WAVE.narrowestColumn);
    const width = Math.floor(room / columns);
    const present = Math.max(0, moment.steps.filter((step) => step.time_ns <= moment.time_ns).length - 1);
    const first = Math.max(0, Math.min(present - Math.round(columns * 0.7), moment.steps.length - columns));
    const steps = moment.steps.slice(first, first + columns);
    const lanes = lanesOf(run);
    const bottom = WAVE.top + lanes.length * WAVE.lane;
    const svg = shape("svg", { width: WAVE.left + columns * width, height: bottom + WAVE.foot });

    let labelledToX = 0;
    steps.forEach((step, column) => {
        const x = WAVE.left + column * width;
        const area = shape("rect", { class: "column", x, y: 0, width, height: bottom });
        area.onclick = () => onChoose(step.time_ns);
        svg.append(area, shape("path", { class: "rule", d: `M${x} ${WAVE.top - 4}V${bottom}` }),
            shape("text", { class: "middle", x: x + width / 2, y: bottom + 13 }, step.lasts));
        if (!step.event) return;
        const words = step.event.words + (step.event.refused ? " lost" : "");
        if (x - words.length * 7 < labelledToX) return;
        svg.append(shape("text", { class: step.event.refused ? "lost" : "taken", x, y: 12 }, words));
        labelledToX = x;
    });
    lanes.forEach((lane, i) => svg.append(...laneShapes(lane, WAVE.top + i * WAVE.lane, steps, width)));

    const now = moment.steps[present];
    if (now) {
        const x = WAVE.left + (present - first + (moment.time_ns > now.time_ns ? 0.5 : 0)) * width;
        svg.append(shape("path", { class: "now", d: `M${x} ${WAVE.top - 6}V${bottom}` }));
    }
    const levels = now ? lanes.map((lane) => `${lane.name} ${lane.level(now)}`).join(", ") : "No pin moved";
    box.setAttribute("aria-label", levels);
    box.replaceChildren(svg);
}
