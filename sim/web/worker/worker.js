// The first message is the WebAssembly, and each later one is a Question.

/** @type {WebAssembly.Module} */
let compiled;
/** @type {Engine | undefined} */
let engine;

/** @param {Reply} message */
function reply(message) {
    postMessage(message);
}

/** @param {number} progress */
function tellProgress(progress) {
    reply({ progress });
}

/**
 * @param {Question} question
 * @returns {Promise<Outcome | Moment>}
 */
async function answer({ job, place }) {
    if (!place || !engine || engine.job.id !== job.id || !engine.hasKept(place)) {
        engine = new Engine(compiled, job, tellProgress);
        const outcome = await engine.run(place || { time_ns: Infinity });
        if (!place) return outcome;
        if (!outcome.run) throw new Error(outcome.failures.join(" "));
    }
    return engine.look(place);
}

/** @param {unknown} error */
function causeOf(error) {
    if (error instanceof DOMException && /NotReadable|NotFound/u.test(error.name))
        return "it is a folder, or it has changed or moved since you chose it; choose the file again";
    return error instanceof Error ? error.message : String(error);
}

onmessage = async (/** @type {MessageEvent<Uint8Array | Question>} */ { data }) => {
    try {
        if (data instanceof Uint8Array) compiled = new WebAssembly.Module(data);
        else reply({ answer: await answer(data) });
    } catch (error) {
        engine = undefined;
        reply({ crash: causeOf(error) });
    }
};
