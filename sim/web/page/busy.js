/* exported whileBusy, showProgress */

let busyCount = 0;

/**
 * Shows the progress bar and its Cancel button until the work is done.
 * @template T
 * @param {() => Promise<T>} work
 */
async function whileBusy(work) {
    byId("busy-words").textContent = "Working";
    byId("progress").removeAttribute("value");
    countWork(1);
    try {
        return await work();
    } finally {
        countWork(-1);
    }
}

/** @param {number} change */
function countWork(change) {
    busyCount += change;
    byId("busy").hidden = busyCount === 0;
}

/** @param {number} fraction of the file; finding the pins may take several readings */
function showProgress(fraction) {
    const bar = byId("progress", HTMLProgressElement);
    if (!bar.hasAttribute("value")) byId("busy-words").textContent = "Reading the file";
    else if (fraction < bar.value) byId("busy-words").textContent = "Reading it again";
    bar.value = fraction;
}
