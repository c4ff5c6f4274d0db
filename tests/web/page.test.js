// The page as people use it, in Chromium. After each test there must have been no error and no request.
"use strict";
const assert = require("assert");
const { spawnSync } = require("child_process");
const { once } = require("events");
const fs = require("fs");
const http = require("http");
const path = require("path");
const { test } = require("node:test");
const { pathToFileURL } = require("url");
const { Browser } = require("./browser");
const { compare } = require("./compare");
const { samplesOf, csvOf, sessionOf, dsviewOf } = require("./inputs");

const { BUILD, LCDSIM } = process.env;
const PAGE = path.join(BUILD, "web/index.html");
const example = (name) => path.join(BUILD, "web-parts", `${name}.vcd`);
const WORKING = fs.readFileSync(example("working"), "utf8");
const SAMPLES = samplesOf(WORKING);
const HELLO = "The display shows: Hello, world! / It is 21.5 C";

const browser = new Browser();
const opened = browser.openTab().then(() => browser.watchWorkers());

function pageTest(name, body) {
    test(name, async () => {
        await opened;
        const url = pathToFileURL(PAGE).href;
        browser.forgetEvents();
        await browser.resize(1280, 900);
        await browser.visit(url);
        await body();
        assert.deepStrictEqual(browser.errors, []);
        assert.deepStrictEqual(browser.requests.filter((request) => !/^(blob|data):/u.test(request)), [url]);
    });
}

function scratch(name, content) {
    const file = path.join(browser.folder, name);
    fs.writeFileSync(file, content);
    return file;
}

const shown = () => browser.on("#module", "it.checkVisibility() && it.ariaLabel");
const pixels = (canvas) => browser.on(canvas, "it.toDataURL()");
const chosenRow = () => browser.text("#transfer-list [aria-selected=true]");
const expectText = async (selector, pattern) => assert.match(await browser.text(selector), pattern);
const lcdsim = (folder, ...words) => spawnSync(LCDSIM, [...words, "--engine", "model"], { cwd: folder }).stdout;

test("the page is one file of at most 1.5 MB", () => {
    assert.deepStrictEqual(fs.readdirSync(path.dirname(PAGE)), ["index.html"]);
    assert.ok(fs.statSync(PAGE).size <= 1.5e6);
});

pageTest("each example shows what its button says", async () => {
    await expectText("#guide", /How to make a capture/u);
    for (const [name, verdict, cause] of [["working", "CLEAN", /^$/u], ["blank", "BROKEN", /display-off/u],
        ["lost-letters", "BROKEN", /busy-write/u], ["reversed-wires", "BROKEN", /swapped-lines/u],
        ["backpack", "CLEAN", /backlight-off/u]]) {
        await browser.click(`[data-capture="${name}.vcd"]`);
        assert.strictEqual(await browser.text("#verdict-name"), verdict);
        await expectText("#cause", cause);
    }
    await expectText("#wiring-words", /PCF8574.* at 0x27/u);
    await browser.click("#scenario-tab");
    for (const [name, text] of [["own-glyph", /I . LCDs/u], ["too-fast", /: lo, world/u], ["hello", /21\.5.C/u]]) {
        await browser.click(`[data-scenario="${name}.lcd"]`);
        assert.match(await shown(), text);
    }
});

pageTest("each kind of file is picked or dropped, and gives lcdsim's JSON", async () => {
    const files = [scratch("a.vcd", WORKING), scratch("b.csv", Buffer.from(`\ufeff${csvOf(SAMPLES)}`, "utf16le")),
        scratch("c.sr", sessionOf({ content: SAMPLES.subarray(0, 70001), stored: true },
            { content: SAMPLES.subarray(70001) })),
        scratch("d.dsl", dsviewOf(SAMPLES))];
    for (const file of files) {
        await (file.endsWith(".csv") ? browser.drop(file) : browser.pick(file));
        assert.strictEqual(await browser.text("#file-name"), path.basename(file));
        assert.strictEqual(await shown(), HELLO);
        const saved = await browser.save("#save-json", `${path.parse(file).name}.json`);
        assert.strictEqual(String(saved), String(lcdsim(browser.folder, "replay", file, "--json")));
    }
});

pageTest("a file of many blocks is read ahead, or plainly in a browser that cannot do that", async () => {
    const padding = `$comment ${"x".repeat(2000)} $end\n`.repeat(20);
    const file = scratch("large.vcd", WORKING.replace(/^#\d+\n/gmu, (time) => time + padding));
    assert.ok(fs.statSync(file).size > 5e6);
    // Each way of reading must do without the other.
    for (const lack of ["self.FileReaderSync", "WebAssembly.Suspending"]) {
        await browser.evaluate(`app.runner.dropWorker();
            app.runner.script = URL.createObjectURL(new Blob(["delete ${lack};", embedded("worker")]))`);
        assert.ok(await compare(browser, LCDSIM, file, []));
    }
});

pageTest("the project's scenarios give lcdsim's JSON", async () => {
    const folder = path.join(__dirname, "../scenarios/mistakes");
    const names = fs.readdirSync(folder);
    assert.ok(names.length > 10);
    for (const name of names) assert.ok(await compare(browser, LCDSIM, path.join(folder, name), []));
});

pageTest("the saved picture has the pixels of lcdsim --png", async () => {
    await browser.pick(example("backpack"));
    await browser.choose("[name=colour]", "Blue");
    await browser.click("[name=contrast]", 0.7);
    const contrast = await browser.on("[name=contrast]", "it.value");
    assert.ok(contrast > 60);
    const options = ["--colour=blue", `--contrast=${contrast}`, "--png=native.png"];
    lcdsim(browser.folder, "replay", example("backpack"), ...options);
    const opaquePixels = (png) => browser.evaluate(`(async () => {
        const image = Object.assign(new Image(), { src: "data:image/png;base64,${png.toString("base64")}" });
        await image.decode();
        const context = new OffscreenCanvas(image.width, image.height).getContext("2d");
        context.drawImage(image, 0, 0);
        const rgba = new Uint32Array(context.getImageData(0, 0, image.width, image.height).data.buffer);
        const hash = await crypto.subtle.digest("SHA-1", rgba.filter((pixel) => pixel >>> 24 === 255));
        return [image.width, ...new Uint8Array(hash)];
    })()`);
    assert.deepStrictEqual(await opaquePixels(await browser.save("#save-picture", "backpack.png")),
        await opaquePixels(fs.readFileSync(path.join(browser.folder, "native.png"))));
    // The last transfer comes from the page's own record of the run, and the backlight is off there too.
    const atEnd = await pixels("#module");
    await browser.click("#row-35");
    await expectText("#clock", /^At 1/u);
    assert.strictEqual(await pixels("#module"), atEnd);
});

pageTest("the slider and the list move the picture, by mouse and by keyboard", async () => {
    await browser.pick(example("working"));
    const atEnd = await pixels("#module");
    await browser.click("#slider", 0.2);
    assert.strictEqual(await shown(), "The display shows no text");
    assert.notStrictEqual(await pixels("#module"), atEnd);
    await browser.click("#slider", 0.6);
    assert.match(await shown(), /: Hello,?$/u);
    await browser.click("#row-11");
    assert.strictEqual(await shown(), "The display shows: He");
    assert.match(await chosenRow(), /0x65\s+data 'e'/u);
    await browser.press("ArrowDown");
    assert.strictEqual(await shown(), "The display shows: Hel");
    await browser.on("#slider", "it.focus()");
    await browser.press("ArrowLeft");
    assert.strictEqual(await shown(), "The display shows: He");
    await browser.press("End");
    assert.strictEqual(await pixels("#module"), atEnd);
});

pageTest("a finding leads to its moment and its pins", async () => {
    await browser.pick(example("lost-letters"));
    await expectText("#meant", /Hello, world!/u);
    await browser.click("#cause .finding");
    // Clear ends at 56.136 ms, and the first half of 'H', 0x4, comes 110 us later.
    await expectText("#clock", /^At 56\.246 ms/u);
    assert.match(await chosenRow(), /lost/u);
    const levels = () => browser.on("#waves", "it.ariaLabel");
    assert.strictEqual(await levels(), "E low, RS high, R/W low, D7 low, D6 high, D5 low, D4 low");
    assert.match(await browser.on("#waves", "it.textContent"), /104 us.*lost/u);
    await browser.press("Enter");
    assert.match(await levels(), /^E high/u);
});

pageTest("a line that is x is drawn as unknown", async () => {
    await browser.pick(scratch("x.vcd", fs.readFileSync(example("blank"), "utf8").replace(/\n1A\n/u, "\nxA\n")));
    await browser.click('[data-rule="undefined-level"] button');
    assert.match(await browser.on("#waves", "it.ariaLabel"), /RS unknown/u);
});

pageTest("every setting reaches the run, and a wrong one gets lcdsim's words", async () => {
    await browser.pick(example("working"));
    await browser.choose("select[name=panel]", "8x1");
    assert.strictEqual(await shown(), "The display shows: Hello, w");
    await browser.choose("select[name=panel]", "Another size…");
    await browser.type("input[name=panel]", "12x2");
    await browser.choose("[name=rom]", "A02, European");
    await browser.choose("[name=chip]", "KS0066U");
    await browser.choose("[name=vcc]", "3.3 V");
    await browser.type("[name=osc]", "fast");
    await expectText("#settings-error", /^--osc: 'fast' is no frequency/u);
    await browser.type("[name=osc]", "90kHz");
    assert.strictEqual(await browser.text("#settings-error"), "");
    const options = "--panel 12x2 --rom a02 --chip ks0066u --vcc 3.3 --osc 90kHz --json".split(" ");
    assert.strictEqual(String(await browser.save("#save-json", "working.json")),
        String(lcdsim(browser.folder, "replay", example("working"), ...options)));
    await browser.click("#reset-settings");
    await browser.until(async () => await shown() === HELLO, "the settings are reset");
});

pageTest("lcdsim knows every field and every choice of the form", async () => {
    const options = await browser.evaluate(`app.settings.fields.flatMap((field) => field.options
        ? [...field.options].filter(({ value }) => value && value !== "other")
            .map(({ value }) => [field.name, value]) : [[field.name, "?"]])`);
    assert.ok(options.length > 30);
    for (const [name, value] of options) {
        const { stderr } = spawnSync(LCDSIM, ["replay", `--${name}=${value}`], { encoding: "utf8" });
        assert.match(stderr, value === "?" ? new RegExp(`--${name}: |needs a file`, "u") : /needs a file/u);
    }
});

pageTest("pins are changed by their menus, and by the advice", async () => {
    await browser.pick(example("reversed-wires"));
    await browser.choose("#pin-d4", "D7");
    await browser.choose("#pin-d5", "D6");
    assert.strictEqual(await shown(), HELLO);
    await expectText("#wiring-words", /as you set them/u);
    await browser.click("#find-pins");
    await expectText("#cause", /swapped-lines/u);
    await browser.click('#findings button[title^="--map"]');
    assert.strictEqual(await shown(), HELLO);
    await browser.pick(example("working"));
    await expectText("#wiring-words", /what the channels do/u);
});

pageTest("a scenario runs as it is typed, with errors at their line", async () => {
    await browser.on("#capture-tab", "it.focus()");
    await browser.press("ArrowRight");
    await browser.type("#scenario", 'init\ndata "Typed"');
    assert.strictEqual(await shown(), "The display shows: Typed");
    await browser.type("#scenario", 'init\ndata "Typed"\ncmdd 1\n');
    await expectText("#scenario-errors", /^Line 3: unknown statement 'cmdd'/u);
    assert.strictEqual(await browser.text("#gutter .error"), "3");
    await browser.click("#scenario-errors button");
    assert.strictEqual(await browser.on("#scenario", "it.value.slice(it.selectionStart, it.selectionEnd)"), "cmdd 1");
    await browser.type("#scenario", 'init\nexpect row 0 "no"\ndata "A"\nreset\nwait 1s');
    await expectText("#scenario-errors", /^Line 2: /u);
    await browser.click("#previous");
    assert.strictEqual(await shown(), "The display shows: A");
    await browser.click("#next");
    assert.match(await chosenRow(), /reset/u);
    assert.strictEqual(await shown(), "The display shows no text");
    await browser.drop(scratch("wide.lcd", Buffer.from('\ufeffinit\r\ndata "Dropped"', "utf16le")));
    await browser.until(async () => await shown() === "The display shows: Dropped", "the file is run");
});

pageTest("every moment of a run too long to keep can be reached", async () => {
    await browser.click("#scenario-tab");
    const filler = "repeat 70000 cmd 0x0c";
    await browser.type("#scenario", `init\ndata "A"\n${filler}\ndata "B"\n${filler}\ndata "C"`);
    assert.strictEqual(await shown(), "The display shows: ABC");
    for (const [across, text] of [[0.2, "A"], [0.8, "AB"], [0.45, "A"], [0.55, "AB"]]) {
        await browser.click("#slider", across);
        assert.strictEqual(await shown(), `The display shows: ${text}`);
    }
    await browser.evaluate("app.timeline.goTo({ row: 70010 })");
    assert.match(await chosenRow(), /data 'B'/u);
    await browser.on("#transfer-list", "it.focus()");
    await browser.press("Home");
    assert.match(await chosenRow(), /start/u);
});

pageTest("a long reading shows its progress, leaves the page alive, and can be cancelled", async () => {
    const idle = { content: Buffer.alloc(4e6) };
    await browser.setFile("#file", scratch("long.sr", sessionOf(...Array(900).fill(idle), { content: SAMPLES })));
    await browser.until('byId("progress").value > 0 && getComputedStyle(byId("busy")).visibility === "visible"');
    await browser.click("#cancel");
    await expectText("#refusal", /You cancelled/u);
    await browser.pick(example("working"));
    assert.strictEqual(await shown(), HELLO);
});

pageTest("what cannot be read gets a message that says what to do", async () => {
    const huge = scratch("huge.vcd", WORKING);
    fs.truncateSync(huge, 2e9 + 1);
    const session = (name, part) => scratch(name, sessionOf({ content: SAMPLES, ...part }));
    for (const [file, message] of [
        [scratch("dump.fst", "\0\0\0\0\0\0\0\x01\x49 and so on"), /dump\.fst: this is an FST file.*Write VCD/u],
        [scratch("photo.png", Buffer.from("89504e470d0a1a0a0000", "hex")), /photo\.png[^]*save the session as \.sr/u],
        [scratch("empty.csv", ""), /empty\.csv: the file is empty/u],
        [scratch("long.lcd", "#".repeat(1e6 + 1)), /long\.lcd: .*limit of 1 MB/u],
        [huge, /huge\.vcd: .*limit of 2 GB/u],
        [session("vast.sr", { size: 4.1e9 }), /vast\.sr: it unpacks to more than .* 4 GB/u],
        [session("longer.sr", { size: 10 }), /longer\.sr: its part logic-1-1 is damaged/u],
        [session("shorter.sr", { size: 1e6 }), /shorter\.sr: its part logic-1-1 is damaged/u],
        [session("crc.sr", { crc: 1, stored: true }), /crc\.sr: its part logic-1-1 is damaged/u],
        [scratch("cut.sr", sessionOf({ content: SAMPLES }).subarray(0, -40)), /cut\.sr: .*damaged or cut off/u],
    ]) {
        await browser.pick(file);
        await expectText("#refusal", message);
        assert.strictEqual(await shown(), false);
    }
    await browser.pick(scratch("gone.vcd", WORKING));
    fs.rmSync(path.join(browser.folder, "gone.vcd"));
    await browser.choose("[name=vcc]", "3.3 V");
    await expectText("#refusal", /gone\.vcd: .*choose the file again/u);
});

pageTest("names and text from a file stay text", async () => {
    const markup = "<img/src=x>&amp;";
    const name = "--<b>\"é'.vcd";
    await browser.pick(scratch(name, WORKING.replace("CH1", markup)));
    assert.strictEqual(await browser.text("#file-name"), name);
    assert.strictEqual(await browser.on("#pin-e", "it.selectedOptions[0].text"), markup);
    assert.strictEqual(await shown(), HELLO);
    await browser.click("#scenario-tab");
    await browser.type("#scenario", `init\ndata "${markup}"\nexpect row 0 "<b>"`);
    await expectText("#cause", /<b>/u);
    assert.strictEqual(await browser.evaluate('document.querySelectorAll("img, b").length'), 0);
});

pageTest("at a phone's width nothing sticks out, and Tab reaches every control", async () => {
    await browser.resize(320, 640);
    await browser.choose("select[name=panel]", "40x4");
    const longNames = fs.readFileSync(example("reversed-wires"), "utf8").replace("capture", "scope".repeat(20));
    await browser.pick(scratch(`${"long".repeat(30)}.vcd`, longNames));
    await browser.evaluate('document.querySelectorAll("details").forEach((details) => (details.open = true))');
    assert.ok(await browser.on("html", "it.scrollWidth <= it.clientWidth"));
    const controls = await browser.evaluate(`(window.unreached = new Set([...document.querySelectorAll(
        "button:not([role=tab]), input, select, summary, [role=listbox]")].filter((it) => it.checkVisibility())),
        addEventListener("focusin", ({ target }) => unreached.delete(target)), unreached.size)`);
    assert.ok(controls > 30);
    await browser.on("#capture-tab", "it.focus()");
    const scrollingBoxes = 2; // which Tab stops at too
    for (let i = 0; i < controls + scrollingBoxes; i++) await browser.press("Tab");
    assert.deepStrictEqual(await browser.evaluate("[...unreached].map((it) => it.outerHTML)"), []);
});

test("it works from a static host, where its policy refuses a request", async () => {
    const asked = [];
    const server = http.createServer((request, response) => {
        asked.push(request.url);
        response.writeHead(200, { "Content-Type": "text/html" }).end(fs.readFileSync(PAGE));
    });
    await once(server.listen(0, "127.0.0.1"), "listening");
    try {
        browser.forgetEvents();
        await browser.visit(`http://127.0.0.1:${server.address().port}/`);
        await browser.pick(example("working"));
        assert.strictEqual(await shown(), HELLO);
        assert.deepStrictEqual(browser.errors, []);
        assert.strictEqual(await browser.evaluate('fetch("/more").then(() => "sent", () => "refused")'), "refused");
        await browser.until(() => /Content Security Policy/u.test(browser.errors.join()), "the refusal is logged");
        assert.deepStrictEqual(asked, ["/"]);
    } finally {
        server.close();
        await browser.close(); // this is the last test
    }
});
