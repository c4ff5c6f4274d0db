/* exported TransferList */

/** The transfers around a moment. It holds a few hundred, with a row at each end that leads on. */
class TransferList {
    /** @param {(row: number) => void} onChoose */
    constructor(onChoose) {
        this.onChoose = onChoose;
        this.list = byId("transfer-list");
    }

    /**
     * @param {Run} run
     * @param {Moment} moment
     */
    show(run, moment) {
        const before = document.getElementById(`row-${moment.row}`);
        const placeBefore = before ? before.offsetTop - this.list.scrollTop : -1;
        const first = moment.rows[0].number;
        const last = moment.rows[moment.rows.length - 1].number;
        this.list.replaceChildren(
            ...(first > 0 ? [this.option(first - 1, "", "", "earlier…")] : []),
            ...moment.rows.map((row) => this.row(run, row)),
            ...(last + 1 < run.row_count ? [this.option(last + 1, "", "", "later…")] : [])
        );
        const chosen = byId(`row-${moment.row}`);
        chosen.setAttribute("aria-selected", "true");
        this.list.setAttribute("aria-activedescendant", chosen.id);
        // A row that was in view stays where it was, under the pointer.
        const room = this.list.clientHeight - chosen.offsetHeight;
        const inView = placeBefore >= 0 && placeBefore <= room;
        this.list.scrollTop = chosen.offsetTop - (inView ? placeBefore : room / 2);
    }

    /**
     * @param {Run} run
     * @param {Row} row
     */
    row(run, { number, time_ns, kind, enables, event }) {
        if (!event) return this.option(number, clockText(time_ns), "", kind);
        const chip = run.chips > 1 ? ["", "E1 ", "E2 ", "E1+2 "][enables] : "";
        const byte = `0x${event.byte.toString(16).padStart(2, "0")}`;
        const words = chip + event.words + (event.refused ? ", lost" : "");
        const option = this.option(number, clockText(time_ns), byte, words);
        option.classList.toggle("error", event.refused);
        return option;
    }

    /**
     * @param {number} number
     * @param {string[]} cells
     */
    option(number, ...cells) {
        const option = make("div", { id: `row-${number}`, onclick: () => this.onChoose(number) },
            ...cells.map((cell) => make("span", {}, cell)));
        option.setAttribute("role", "option");
        return option;
    }
}
