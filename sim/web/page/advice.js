/* exported adviceButtons */

/**
 * lcdsim's messages give their advice as options, such as "try --panel 40x4". This makes a button
 * for each: it sets the value, or goes to the field if the message leaves the value open.
 * @param {string} message
 * @param {Settings} settings
 * @returns {HTMLElement[]} a row of buttons, or nothing
 */
function adviceButtons(message, settings) {
    const option = /--([a-z-]+)(?: '((?:[^']|'\\'')*)'| ([\w.,=/-]*\w))?/gu;
    /** @type {Map<string, HTMLElement>} */
    const buttons = new Map();
    for (const [, name, quoted, plain] of message.matchAll(option)) {
        const field = settings.field(name);
        if (!field) continue;
        const value = quoted ? quoted.replace(/'\\''/gu, "'") : plain || "";
        const isValue = /[\d=]/u.test(value) && !/=(NAME|SIGNAL|N)\b/u.test(value);
        if (isValue && value === field.value) continue;
        const title = isValue ? `--${name} ${value}` : `--${name}`;
        const label = !isValue ? `Set ${title}` : name === "map" ? "Try these pins" : `Try ${title}`;
        const onclick = () => (isValue ? settings.set(name, value) : settings.goTo(name));
        buttons.set(title, make("button", { title, onclick }, label));
    }
    return buttons.size > 0 ? [make("div", { className: "chips" }, ...buttons.values())] : [];
}
