// usage: node time-page.js PAGE CAPTURE
// Prints how long a newly opened page takes from the choice of a file to its picture.
"use strict";
const { pathToFileURL } = require("url");
const { Browser } = require("./browser");

async function main(page, capture) {
    const browser = await Browser.open();
    try {
        await browser.visit(pathToFileURL(page).href);
        await browser.evaluate(`void (window.seconds = new Promise((resolve) => {
            let start;
            addEventListener("change", () => (start = performance.now()), true);
            new MutationObserver(() => byId("output").ariaBusy === "false" &&
                resolve((performance.now() - start) / 1000)).observe(byId("output"), { attributes: true });
        }))`);
        await browser.setFile("#file", capture);
        console.log("seconds", await browser.evaluate("seconds"));
        console.log("transfers", await browser.evaluate("JSON.parse(app.result.json).transfers"));
    } finally {
        await browser.close();
    }
}

main(...process.argv.slice(2));
