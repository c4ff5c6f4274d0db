// usage: node compare.js PAGE LCDSIM CASES.json...
// Runs each case in the page's worker and with `lcdsim --engine model`. The JSON must be the same to the
// byte, and a refusal must have the same words. A case has a `file`, and may have `options`.
"use strict";
const assert = require("assert");
const { spawnSync } = require("child_process");
const fs = require("fs");
const path = require("path");
const { pathToFileURL } = require("url");
const { Browser } = require("./browser");

/** Throws if they differ. Returns whether both gave a report, and not a refusal. */
async function compare(browser, lcdsim, file, options) {
    const command = file.endsWith(".lcd") ? "run" : "replay";
    const native = spawnSync(lcdsim, [command, path.basename(file), ...options, "--engine", "model", "--json"],
        { cwd: path.dirname(file), encoding: "utf8" });
    assert.ok([0, 1, 2].includes(native.status), `lcdsim did not run: ${native.error || native.stderr}`);
    const { run, failures, notes } = await browser.runInWorker(command, file, options);
    if (run) {
        assert.strictEqual(run.report, native.stdout);
    } else {
        const lines = [...failures, ...notes.map((note) => `note: ${note}`)];
        assert.strictEqual(lines.map((line) => `lcdsim: ${line}\n`).join(""), native.stderr);
    }
    assert.strictEqual(run === null, native.status === 2);
    return run !== null;
}

async function main(page, lcdsim, ...listings) {
    const cases = listings.flatMap((listing) => JSON.parse(fs.readFileSync(listing, "utf8"))
        .map(({ file, options = "" }) => ({ file: path.resolve(path.dirname(listing), file), options })));
    assert.ok(cases.length > 0, "there is no case to compare");
    const counts = { reports: 0, refusals: 0, differences: 0 };
    const browser = await Browser.open();
    try {
        await browser.visit(pathToFileURL(page).href);
        for (const { file, options } of cases) {
            try {
                const reported = await compare(browser, path.resolve(lcdsim), file, options.match(/\S+/gu) || []);
                counts[reported ? "reports" : "refusals"]++;
            } catch (error) {
                counts.differences++;
                console.log(`FAIL ${file} ${options}: ${error.message}`);
            }
        }
    } finally {
        await browser.close();
    }
    console.log(`web: ${counts.reports} reports and ${counts.refusals} refusals are the same, ` +
        `${counts.differences} differ`);
    process.exitCode = counts.differences > 0 ? 1 : 0;
}

if (require.main === module) main(...process.argv.slice(2));
module.exports = { compare };
