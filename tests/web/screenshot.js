// usage: node screenshot.js PAGE PICTURE.png
// Takes the picture that the manual shows.
"use strict";
const { pathToFileURL } = require("url");
const { Browser } = require("./browser");

async function main(page, picture) {
    const browser = await Browser.open();
    try {
        await browser.send("Emulation.setScrollbarsHidden", { hidden: true });
        await browser.visit(pathToFileURL(page).href);
        await browser.click('[data-capture="lost-letters.vcd"]');
        await browser.screenshot(picture);
    } finally {
        await browser.close();
    }
}

main(...process.argv.slice(2));
