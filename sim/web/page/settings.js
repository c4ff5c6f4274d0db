/* exported Settings */

/** The form of options. Each field has the name of lcdsim's option, and lcdsim judges its value. */
class Settings {
    /** @param {() => void} onChange */
    constructor(onChange) {
        this.onChange = onChange;
        this.form = byId("settings", HTMLFormElement);
        this.ofCapture = byId("capture-settings", HTMLDetailsElement);
        this.fields = /** @type {(HTMLInputElement | HTMLSelectElement)[]} */ (
            Array.from(this.form.querySelectorAll("[name]"))
        );
        this.form.oninput = () => this.changed();
        this.form.onsubmit = (event) => event.preventDefault();
        this.form.onreset = () => setTimeout(() => this.changed()); // the fields are reset afterwards
    }

    changed() {
        this.fitForm();
        this.onChange();
    }

    fitForm() {
        const [sizes, otherSize] = this.fields.filter((field) => field.name === "panel");
        otherSize.disabled = byId("other-panel").hidden = sizes.value !== "other";
        const changed = this.fields.some((field) => field.value !== (field.getAttribute("value") || ""));
        byId("reset-settings").hidden = !changed;
    }

    /**
     * Of two fields with one name, the later wins while it is in use.
     * @param {string} name
     */
    field(name) {
        return this.fields.filter((field) => field.name === name && !field.disabled).pop();
    }

    /** @param {boolean} forCapture */
    options(forCapture) {
        return this.fields
            .filter((field) => field === this.field(field.name) && field.value.trim() !== "")
            .filter((field) => forCapture || !this.ofCapture.contains(field))
            .map((field) => `--${field.name}=${field.value.trim()}`);
    }

    /**
     * @param {string} name
     * @param {string} value
     */
    set(name, value) {
        const field = this.fields.find((candidate) => candidate.name === name);
        if (!field) return;
        if (field instanceof HTMLSelectElement) {
            const same = (/** @type {string} */ text) => text.toLowerCase() === value.toLowerCase();
            const known = Array.from(field.options).find((option) => same(option.value) || same(option.text));
            if (!known) field.add(new Option(value));
            field.value = known ? known.value : value;
        } else {
            field.value = value;
        }
        if (value && this.ofCapture.contains(field)) this.ofCapture.open = true;
        this.changed();
    }

    /** @param {string} name */
    goTo(name) {
        const field = this.field(name);
        if (!field) return;
        this.ofCapture.open = this.ofCapture.open || this.ofCapture.contains(field);
        field.focus();
    }

    /** What was said of one capture does not hold for the next. */
    forgetCapture() {
        for (const field of this.fields) if (this.ofCapture.contains(field)) field.value = "";
        this.fitForm();
    }

    /**
     * Marks the field that lcdsim has complained of, and no other.
     * @param {string} complaint such as "--osc: 'x' is no frequency", or anything else
     * @returns {boolean} whether it was about a field
     */
    showComplaint(complaint) {
        const wrong = this.fields.find(
            (field) => field === this.field(field.name) && complaint.startsWith(`--${field.name}: `)
        );
        for (const field of this.fields) field.setAttribute("aria-invalid", String(field === wrong));
        byId("settings-error").hidden = !wrong;
        byId("settings-error").textContent = wrong ? complaint : "";
        return Boolean(wrong);
    }
}
