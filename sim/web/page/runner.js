/* exported Runner */

/** The page's end of the worker. It has one question open at a time. */
class Runner {
    /** @param {(fraction: number) => void} onProgress */
    constructor(onProgress) {
        this.onProgress = onProgress;
        this.wasm = embedded("engine");
        // A page that is opened from disk may start a worker only from a Blob.
        this.script = URL.createObjectURL(new Blob([embedded("worker")], { type: "text/javascript" }));
        this.jobs = 0;
        /** @type {Worker | null} */
        this.worker = null;
        /** @type {{resolve: (answer: Outcome | Moment | null) => void, reject: (e: Error) => void} | null} */
        this.waiting = null;
    }

    /**
     * @param {"replay" | "run"} command
     * @param {File} file
     * @param {string[]} options as on lcdsim's command line
     * @returns {Job}
     */
    job(command, file, options) {
        return { id: ++this.jobs, file, words: ["lcdsim", command, ...options, "--", file.name] };
    }

    /**
     * Null if it is cancelled.
     * @param {Job} job
     */
    run(job) {
        return /** @type {Promise<Outcome | null>} */ (this.ask({ job }));
    }

    /**
     * Null if it is cancelled.
     * @param {Job} job
     * @param {Place} place
     */
    look(job, place) {
        return /** @type {Promise<Moment | null>} */ (this.ask({ job, place }));
    }

    /** The C cannot be interrupted, so its worker goes with it. */
    cancel() {
        if (!this.waiting) return;
        this.waiting.resolve(null);
        this.dropWorker();
    }

    dropWorker() {
        if (this.worker) this.worker.terminate();
        this.worker = this.waiting = null;
    }

    /**
     * @param {Question} question
     * @returns {Promise<Outcome | Moment | null>}
     */
    ask(question) {
        this.cancel();
        return new Promise((resolve, reject) => {
            this.worker = this.worker || this.startWorker();
            this.waiting = { resolve, reject };
            this.worker.postMessage(question);
        });
    }

    startWorker() {
        const worker = new Worker(this.script);
        worker.onmessage = (event) => worker === this.worker && this.take(event.data);
        worker.onerror = () => worker === this.worker && this.take({ crash: "this browser is too old" });
        worker.postMessage(this.wasm);
        return worker;
    }

    /** @param {Reply} message */
    take(message) {
        const waiting = this.waiting;
        if (!waiting) return;
        if ("progress" in message) {
            this.onProgress(message.progress);
        } else if ("answer" in message) {
            this.waiting = null;
            waiting.resolve(message.answer);
        } else {
            this.dropWorker();
            waiting.reject(new Error(message.crash));
        }
    }
}
