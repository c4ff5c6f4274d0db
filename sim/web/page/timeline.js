/* exported Timeline */

/** One moment of a run: the picture, the slider, the pins and the list, which all move together. */
class Timeline {
    /**
     * @param {Runner} runner
     * @param {(error: unknown) => void} onCrash
     */
    constructor(runner, onCrash) {
        this.runner = runner;
        this.onCrash = onCrash;
        this.slider = byId("slider", HTMLInputElement);
        this.transfers = new TransferList((row) => this.goTo({ row }));
        /** @type {{job: Job, run: Run, moment: Moment} | null} */
        this.shown = null;
        /** @type {Place | null} where to go once the worker is free */
        this.wanted = null;
        this.looking = false;
        this.frozen = false;
        /** The row last asked for, so that quick presses of a key all count. */
        this.row = 0;

        this.slider.oninput = () => this.goTo({ time_ns: this.sliderTime() });
        this.slider.onkeydown = (event) => this.takeKey(event, { ArrowLeft: -1, ArrowRight: 1 });
        byId("transfer-list").onkeydown = (event) => this.takeKey(event,
            { ArrowUp: -1, ArrowDown: 1, PageUp: -10, PageDown: 10, Home: -Infinity, End: Infinity });
        byId("previous").onclick = () => this.stepRows(-1);
        byId("next").onclick = () => this.stepRows(1);
        byId("earlier").onclick = () => this.stepPins(false);
        byId("later").onclick = () => this.stepPins(true);
        addEventListener("resize", () => this.drawPins());
    }

    /** A new run has the worker; until it is shown, nothing may take that away. */
    freeze() {
        this.frozen = true;
        this.wanted = null;
    }

    /**
     * @param {Job} job
     * @param {Run} run
     * @param {Report} report
     * @param {Moment} moment
     */
    show(job, run, report, moment) {
        this.frozen = false;
        this.shown = { job, run, moment };
        this.row = moment.row;
        byId("transfer-count").textContent = `${report.transfers.toLocaleString("en")} in all`;
        byId("marks").replaceChildren(...report.findings.map((finding) => {
            const mark = make("span", { className: finding.severity });
            mark.style.left = `${100 * fractionOf(run, finding.time_ns)}%`;
            return mark;
        }));
        this.draw();
    }

    sliderTime() {
        if (!this.shown) return 0;
        const { start_ns, end_ns } = this.shown.run;
        const fraction = this.slider.valueAsNumber / Number(this.slider.max);
        return fraction === 1 ? Infinity : Math.round(start_ns + fraction * (end_ns - start_ns));
    }

    /**
     * @param {KeyboardEvent} event
     * @param {Record<string, number>} rowsByKey
     */
    takeKey(event, rowsByKey) {
        if (!(event.key in rowsByKey) || event.altKey) return;
        event.preventDefault();
        this.stepRows(rowsByKey[event.key]);
    }

    /**
     * One step on from the last transfer is the end of the run.
     * @param {number} count
     */
    stepRows(count) {
        if (!this.shown) return;
        const row = Math.max(0, this.row + count);
        this.row = Math.min(row, this.shown.run.row_count - 1);
        this.goTo(row > this.row ? { time_ns: Infinity } : { row });
    }

    /** @param {boolean} later */
    stepPins(later) {
        if (!this.shown) return;
        const { steps, time_ns: now } = this.shown.moment;
        const step = later ? steps.find(({ time_ns }) => time_ns > now)
            : steps.filter(({ time_ns }) => time_ns < now).pop();
        if (step) this.goTo({ time_ns: step.time_ns });
    }

    /**
     * A slider moves faster than pictures come, so only the latest wish is kept.
     * @param {Place} place
     */
    async goTo(place) {
        if (this.frozen) return;
        this.wanted = place;
        if (this.looking) return;
        this.looking = true;
        await whileBusy(() => this.follow()).catch(this.onCrash);
        this.looking = false;
    }

    async follow() {
        while (this.wanted && this.shown) {
            const { shown, wanted } = this;
            this.wanted = null;
            const moment = await this.runner.look(shown.job, wanted);
            if (moment) shown.moment = moment;
            else this.wanted = null;
            if (!this.wanted) this.row = shown.moment.row;
            this.draw();
        }
    }

    draw() {
        if (!this.shown) return;
        const { run, moment } = this.shown;
        const canvas = byId("module", HTMLCanvasElement);
        drawPicture(canvas, moment.picture);
        const text = moment.screen.map((row) => row.trim()).filter(Boolean).join(" / ");
        canvas.setAttribute("aria-label", text ? `The display shows: ${text}` : "The display shows no text");
        const atEnd = moment.time_ns >= run.end_ns;
        const clock = atEnd ? `At the end, ${clockText(run.end_ns)}`
            : `At ${clockText(moment.time_ns)} of ${clockText(run.end_ns)}`;
        byId("clock").textContent = clock;
        this.slider.setAttribute("aria-valuetext", clock);
        if (!this.wanted) this.slider.valueAsNumber = fractionOf(run, moment.time_ns) * Number(this.slider.max);
        byId("previous").setAttribute("aria-disabled", String(moment.row === 0));
        byId("next").setAttribute("aria-disabled", String(atEnd));
        this.drawPins();
        this.transfers.show(run, moment);
    }

    drawPins() {
        if (!this.shown || byId("detail").hidden) return;
        drawWaves(byId("waves"), this.shown.run, this.shown.moment, (time_ns) => this.goTo({ time_ns }));
    }
}

/**
 * @param {Run} run
 * @param {number} timeNs
 */
function fractionOf({ start_ns, end_ns }, timeNs) {
    return end_ns > start_ns ? Math.min(1, Math.max(0, (timeNs - start_ns) / (end_ns - start_ns))) : 1;
}
