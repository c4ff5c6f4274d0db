/* exported byId, make, embedded, showOnly, saveAs, clockText, drawPicture */

/**
 * @template {HTMLElement} T
 * @param {string} id
 * @param {new () => T} [kind]
 * @returns {T}
 */
function byId(id, kind) {
    const element = document.getElementById(id);
    if (!(element instanceof (kind || HTMLElement))) throw new Error(`the page lacks #${id}`);
    return /** @type {T} */ (element);
}

/**
 * Strings among the children become text, never markup.
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Partial<HTMLElementTagNameMap[Tag]>} properties
 * @param {(Node | string)[]} children
 */
function make(tag, properties, ...children) {
    const element = Object.assign(document.createElement(tag), properties);
    element.append(...children);
    return element;
}

/**
 * A file that make-page has put into the page.
 * @param {string} name
 */
function embedded(name) {
    const bytes = atob(byId(`embedded-${name}`).textContent || "");
    return Uint8Array.from(bytes, (byte) => byte.charCodeAt(0));
}

/**
 * Shows these parts of the output, and hides the others.
 * @param {string[]} ids
 */
function showOnly(...ids) {
    for (const part of [...byId("output").children, byId("wiring")])
        part.toggleAttribute("hidden", !ids.includes(part.id));
    byId("output").inert = false;
}

/**
 * @param {Blob} content
 * @param {string} name
 */
function saveAs(content, name) {
    const href = URL.createObjectURL(content);
    make("a", { href, download: name }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60000);
}

/**
 * To the microsecond, which tells any two transfers apart.
 * @param {number} ns
 */
function clockText(ns) {
    return Math.abs(ns) < 1e10 ? `${(ns / 1e6).toFixed(3)} ms` : `${(ns / 1e9).toFixed(6)} s`;
}

/**
 * @param {HTMLCanvasElement} canvas
 * @param {ImageData} picture
 */
function drawPicture(canvas, picture) {
    canvas.width = picture.width;
    canvas.height = picture.height;
    const context = canvas.getContext("2d");
    if (context) context.putImageData(picture, 0, 0);
}
