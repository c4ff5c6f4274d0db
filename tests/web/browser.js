// Drives Chromium by its DevTools protocol, over a pipe, and notes each error and each request.
"use strict";
const { spawn } = require("child_process");
const { once } = require("events");
const fs = require("fs");
const os = require("os");
const path = require("path");

const FLAGS = [
    "--headless",
    "--remote-debugging-pipe",
    "--disable-gpu",
    "--disable-dev-shm-usage",
    "--no-first-run",
    // Chromium itself is to reach no host either.
    "--disable-background-networking",
    "--disable-component-update",
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
    ...(process.getuid() === 0 ? ["--no-sandbox"] : []), // it refuses to start as root otherwise
];
const KEY_CODES = { Tab: 9, Enter: 13, Escape: 27, End: 35, Home: 36, ArrowLeft: 37, ArrowUp: 38,
    ArrowRight: 39, ArrowDown: 40 };
const PATIENCE_MS = 120000;

class Browser {
    static async open() {
        const browser = new Browser();
        await browser.openTab();
        return browser;
    }

    constructor() {
        this.forgetEvents();
        this.calls = new Map();
        this.lastCall = 0;
        this.folder = fs.mkdtempSync(path.join(os.tmpdir(), "lcdsim-web-"));
        this.process = spawn(process.env.CHROMIUM || "chromium",
            [...FLAGS, `--user-data-dir=${this.folder}/profile`, "about:blank"],
            { stdio: ["ignore", "ignore", "pipe", "pipe", "pipe"] });
        let complaints = "";
        this.process.stderr.on("data", (text) => (complaints += text));
        this.ended = once(this.process, "exit").then(() => {
            for (const call of this.calls.values()) call.reject(new Error(`Chromium ended: ${complaints}`));
        });
        let unended = "";
        this.process.stdio[4].setEncoding("utf8").on("data", (text) => {
            const messages = (unended + text).split("\0");
            unended = messages.pop();
            for (const message of messages) this.take(JSON.parse(message));
        });
    }

    forgetEvents() {
        this.errors = [];
        this.requests = [];
    }

    send(method, params = {}, sessionId = this.session) {
        const id = ++this.lastCall;
        this.process.stdio[3].write(`${JSON.stringify({ id, method, params, sessionId })}\0`);
        return new Promise((resolve, reject) => this.calls.set(id, { resolve, reject }));
    }

    take({ id, result, error, method, params }) {
        const call = this.calls.get(id);
        this.calls.delete(id);
        if (call && error) call.reject(new Error(error.message));
        else if (call) call.resolve(result);
        else if (method === "Network.requestWillBeSent") this.requests.push(params.request.url);
        else if (method === "Runtime.exceptionThrown") this.errors.push(JSON.stringify(params.exceptionDetails));
        else if (method === "Runtime.consoleAPICalled") this.errors.push(JSON.stringify(params.args));
        else if (method === "Log.entryAdded") this.errors.push(params.entry.text);
        else if (method === "Target.attachedToTarget" && params.waitingForDebugger) this.watchWorker(params);
    }

    watch(session) {
        return Promise.all(["Network", "Runtime", "Log"].map((part) => this.send(`${part}.enable`, {}, session)));
    }

    watchWorker({ sessionId }) {
        const cancelledMeanwhile = () => {};
        this.watch(sessionId).catch(cancelledMeanwhile);
        this.send("Runtime.runIfWaitingForDebugger", {}, sessionId).catch(cancelledMeanwhile);
    }

    async openTab() {
        await this.send("Browser.setDownloadBehavior", { behavior: "allow", downloadPath: this.folder });
        const { targetId } = await this.send("Target.createTarget", { url: "about:blank" });
        this.session = (await this.send("Target.attachToTarget", { targetId, flatten: true })).sessionId;
        await this.watch(this.session);
        await this.resize(1280, 900);
    }

    /** Under the debugger WebAssembly runs slower, so a measurement leaves this out. */
    watchWorkers() {
        return this.send("Target.setAutoAttach", { autoAttach: true, waitForDebuggerOnStart: true, flatten: true });
    }

    async close() {
        this.process.stdio[3].write(`${JSON.stringify({ id: 0, method: "Browser.close" })}\0`);
        this.calls.clear();
        await this.ended;
        fs.rmSync(this.folder, { recursive: true, force: true, maxRetries: 10 });
    }

    resize(width, height) {
        return this.send("Emulation.setDeviceMetricsOverride", { width, height, deviceScaleFactor: 1, mobile: false });
    }

    async evaluate(expression) {
        const { result, exceptionDetails } =
            await this.send("Runtime.evaluate", { expression, awaitPromise: true, returnByValue: true });
        if (exceptionDetails) throw new Error(`${expression}: ${result.description}`);
        return result.value;
    }

    async until(condition, what = condition) {
        const holds = typeof condition === "string" ? () => this.evaluate(condition) : condition;
        for (const deadline = Date.now() + PATIENCE_MS; !(await holds());) {
            if (Date.now() > deadline) throw new Error(`it never came true: ${what}\n${this.errors}`);
            await new Promise((resolve) => setTimeout(resolve, 10));
        }
    }

    /** Waits until the page has answered whatever was done to it. */
    settle() {
        return this.until('document.querySelector("#output[aria-busy=false]") !== null && ' +
            'document.querySelector("#busy").hidden');
    }

    async visit(url) {
        await this.evaluate('document.querySelector("#output")?.remove()');
        await this.send("Page.navigate", { url });
        await this.settle();
    }

    /** Evaluates `code` with the element as `it`. */
    on(selector, code) {
        return this.evaluate(`(it => ${code})(document.querySelector(${JSON.stringify(selector)}))`);
    }

    /** What a reader sees: nothing, if the element is hidden. */
    text(selector) {
        return this.on(selector, 'it.checkVisibility() ? it.innerText : ""');
    }

    async pointAt(selector, across) {
        const box = await this.on(selector,
            '(it.scrollIntoView({ block: "nearest" }), it.getBoundingClientRect().toJSON())');
        if (box.width === 0) throw new Error(`${selector} cannot be seen`);
        return { x: box.x + box.width * across, y: box.y + box.height / 2 };
    }

    async click(selector, across = 0.5) {
        const point = await this.pointAt(selector, across);
        for (const type of ["mousePressed", "mouseReleased"])
            await this.send("Input.dispatchMouseEvent", { type, ...point, button: "left", clickCount: 1 });
        await this.settle();
    }

    async press(key) {
        const event = { key, windowsVirtualKeyCode: KEY_CODES[key], text: key === "Enter" ? "\r" : undefined };
        for (const type of ["keyDown", "keyUp"]) await this.send("Input.dispatchKeyEvent", { type, ...event });
        await this.settle();
    }

    /** In place of what the field holds. */
    async type(selector, text) {
        await this.on(selector, "(it.focus(), it.select())");
        await this.send("Input.insertText", { text });
        await this.settle();
    }

    async choose(selector, label) {
        await this.on(selector, `{
            it.value = [...it.options].find((option) => option.text === ${JSON.stringify(label)}).value;
            for (const type of ["input", "change"]) it.dispatchEvent(new Event(type, { bubbles: true }));
        }`);
        await this.settle();
    }

    async setFile(selector, file) {
        const expression = `document.querySelector(${JSON.stringify(selector)})`;
        const { result } = await this.send("Runtime.evaluate", { expression });
        await this.send("DOM.setFileInputFiles", { objectId: result.objectId, files: [path.resolve(file)] });
    }

    async pick(file) {
        await this.setFile("#file", file);
        await this.settle();
    }

    async drop(file) {
        const data = { items: [], files: [path.resolve(file)], dragOperationsMask: 1 };
        const point = await this.pointAt("h1", 0.5);
        for (const type of ["dragEnter", "dragOver", "drop"])
            await this.send("Input.dispatchDragEvent", { type, ...point, data });
        await this.settle();
    }

    /** Clicks, and gives the content of the file that is saved. */
    async save(selector, name) {
        const file = path.join(this.folder, name);
        await this.click(selector);
        await this.until(() => fs.existsSync(file) && fs.statSync(file).size > 0, `${name} is saved`);
        const content = fs.readFileSync(file);
        fs.rmSync(file);
        return content;
    }

    /** Gives a file and options of any kind to the page's worker, and returns its Outcome. */
    async runInWorker(command, file, options) {
        await this.evaluate(`document.querySelector("#spare") ||
            void document.body.append(make("input", { id: "spare", type: "file" }))`);
        await this.setFile("#spare", file);
        return this.on("#spare",
            `app.runner.run(app.runner.job("${command}", it.files[0], ${JSON.stringify(options)}))`);
    }

    async screenshot(file, height) {
        const size = await this.evaluate("({ width: innerWidth, height: document.documentElement.scrollHeight })");
        const clip = { x: 0, y: 0, width: size.width, height: height || size.height, scale: 1 };
        const { data } = await this.send("Page.captureScreenshot", { clip, captureBeyondViewport: true });
        fs.writeFileSync(file, Buffer.from(data, "base64"));
    }
}

module.exports = { Browser };
