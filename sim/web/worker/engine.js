/* exported Engine */

/**
 * The functions of engine/browser.h that the C offers.
 * @typedef {object} EngineCalls
 * @property {WebAssembly.Memory} memory
 * @property {() => void} _initialize
 * @property {(size: number) => number} page_allocate
 * @property {(words: number, count: number, timeNs: number, row: number) => void} page_run
 * @property {(timeNs: number, row: number) => number} page_has_kept
 * @property {(timeNs: number, row: number) => void} page_look
 */

/**
 * @param {Place} place
 * @returns {[number, number]} the time and the row, as the C takes them
 */
function placeArguments(place) {
    return "row" in place ? [-Infinity, place.row] : [place.time_ns, -1];
}

/** One run of the C. Each gets a memory of its own, so nothing is left over from the run before. */
class Engine {
    /**
     * @param {WebAssembly.Module} module
     * @param {Job} job
     * @param {(fraction: number) => void} onProgress
     */
    constructor(module, job, onProgress) {
        this.job = job;
        this.file = new FileBytes(job.file, onProgress);
        this.answer = "";
        /** @type {Member | undefined} */
        this.member = undefined;
        /** @type {ImageData | undefined} */
        this.picture = undefined;
        const instance = new WebAssembly.Instance(module, {
            browser: { ...this.browserCalls(), browser_file_read: this.fileReader() },
            wasi_snapshot_preview1: systemCalls(module),
        });
        this.calls = /** @type {EngineCalls} */ (/** @type {unknown} */ (instance.exports));
        this.calls._initialize();
    }

    /**
     * @param {number} address
     * @param {number} size
     * @returns {Uint8Array}
     */
    bytesAt(address, size) {
        return new Uint8Array(this.calls.memory.buffer, address, size);
    }

    /** Where the C can be made to wait, the file is read while it works. */
    fileReader() {
        /** @type {(offset: number, address: number, size: number) => number} */
        const read = (offset, address, size) => {
            const bytes = this.file.read(offset, size);
            this.bytesAt(address, size).set(bytes);
            return bytes.length;
        };
        /** @type {(offset: number, address: number, size: number) => Promise<number>} */
        const readAhead = (offset, address, size) => this.file.prepare(offset).then(() => read(offset, address, size));
        return WebAssembly.Suspending ? new WebAssembly.Suspending(readAhead) : read;
    }

    /** @returns {Record<string, (...values: number[]) => number | void>} */
    browserCalls() {
        return {
            browser_file_size: () => this.job.file.size,
            browser_unpack_start: (offset, packedSize, size, crc, deflated) => {
                const entry = { offset, packedSize, size, crc, deflated: deflated !== 0 };
                this.member = new Member(this.file, entry);
            },
            browser_unpack_read: (address, size) =>
                this.member ? this.member.read(this.bytesAt(address, size)) : -1,
            browser_take_picture: (address, width, height) => {
                this.picture = new ImageData(width, height);
                this.picture.data.set(this.bytesAt(address, 4 * width * height));
            },
            browser_take_answer: (address, size) => {
                this.answer = new TextDecoder().decode(this.bytesAt(address, size));
            },
        };
    }

    /**
     * @param {Place} focus the part of a long run to keep
     * @returns {Promise<Outcome>}
     */
    async run(focus) {
        const words = this.job.words.map((word) => `${word.replace(/\0/gu, "")}\0`);
        const bytes = new TextEncoder().encode(words.join(""));
        const address = this.calls.page_allocate(bytes.length);
        this.bytesAt(address, bytes.length).set(bytes);
        const { page_run } = this.calls;
        const run = WebAssembly.Suspending ? WebAssembly.promising(page_run) : page_run;
        await run(address, words.length, ...placeArguments(focus));
        return JSON.parse(this.answer);
    }

    /** @param {Place} place */
    hasKept(place) {
        return this.calls.page_has_kept(...placeArguments(place)) !== 0;
    }

    /**
     * @param {Place} place
     * @returns {Moment}
     */
    look(place) {
        this.calls.page_look(...placeArguments(place));
        return { ...JSON.parse(this.answer), picture: this.picture };
    }
}

/**
 * There is no system: every call to it fails. The C exits only when its memory runs out.
 * @param {WebAssembly.Module} module
 * @returns {Record<string, () => number>}
 */
function systemCalls(module) {
    const badDescriptor = 8;
    const names = WebAssembly.Module.imports(module).map((entry) => entry.name);
    return {
        ...Object.fromEntries(names.map((name) => [name, () => badDescriptor])),
        proc_exit: () => {
            throw new Error("it needs more memory than this page can have");
        },
    };
}
