/* exported Editor */

const SCENARIO_NAME = "scenario.lcd";

/** The scenario's text, with line numbers, and each error at its line. */
class Editor {
    /** @param {() => void} onChange */
    constructor(onChange) {
        this.text = byId("scenario", HTMLTextAreaElement);
        /** @type {Set<number>} */
        this.wrongLines = new Set();
        this.text.onscroll = () => this.drawGutter();
        this.text.oninput = () => {
            this.drawGutter();
            onChange();
        };
    }

    /** @param {Uint8Array} bytes of a scenario file */
    load(bytes) {
        this.text.value = decodeText(bytes);
        this.text.scrollTop = 0;
        this.showErrors([]);
    }

    file() {
        return new File([this.text.value], SCENARIO_NAME);
    }

    /** @param {string[]} failures each as "FILE:LINE: cause", or as "FILE: cause" */
    showErrors(failures) {
        const errors = failures.map((failure) => {
            const [, line = "0", cause = failure] = /^scenario\.lcd(?::(\d+))?: (.*)$/su.exec(failure) || [];
            return { line: Number(line), cause };
        });
        this.wrongLines = new Set(errors.map(({ line }) => line));
        byId("scenario-errors").replaceChildren(...errors.map(({ line, cause }) =>
            make("button", { onclick: () => this.selectLine(line) }, line ? `Line ${line}: ${cause}` : cause)));
        this.drawGutter();
    }

    lineHeight() {
        return parseFloat(getComputedStyle(this.text).lineHeight);
    }

    /** @param {number} line */
    selectLine(line) {
        this.text.focus();
        const lines = this.text.value.split("\n").slice(0, line);
        if (lines.length === 0) return;
        const end = lines.join("\n").length;
        this.text.setSelectionRange(end - lines[lines.length - 1].length, end);
        this.text.scrollTop = (line - 1) * this.lineHeight() - this.text.clientHeight / 2;
    }

    /** Only the numbers in view, since a scenario may be long. */
    drawGutter() {
        const height = this.lineHeight();
        const hidden = Math.floor(this.text.scrollTop / height);
        const inView = Math.ceil(this.text.clientHeight / height) + 1;
        const length = Math.min(inView, this.text.value.split("\n").length - hidden);
        const numbers = Array.from({ length }, (_, i) => hidden + i + 1).map((line) =>
            make("div", { className: this.wrongLines.has(line) ? "error" : "" }, String(line)));
        if (numbers[0]) numbers[0].style.marginTop = `${hidden * height - this.text.scrollTop}px`;
        byId("gutter").replaceChildren(...numbers);
    }
}

/**
 * However an editor saved it: UTF-16 with its mark, UTF-8, or else Windows-1252.
 * @param {Uint8Array} bytes
 */
function decodeText(bytes) {
    const marked = { "255,254": "utf-16le", "254,255": "utf-16be" }[bytes.subarray(0, 2).join()];
    try {
        return new TextDecoder(marked, { fatal: true }).decode(bytes);
    } catch (error) {
        return new TextDecoder(marked || "windows-1252").decode(bytes);
    }
}
