// Joins the page's controls to the App, and starts it.

const app = new App();

/** @param {File | undefined} file */
function openFile(file) {
    if (file && /\.lcd$/iu.test(file.name)) app.openScenarioFile(file);
    else if (file) app.openCapture(file);
}

function listenForFiles() {
    const picker = byId("file", HTMLInputElement);
    picker.onchange = () => {
        openFile(picker.files ? picker.files[0] : undefined);
        picker.value = ""; // so that the same file can be chosen again, after a new recording
    };
    /** @param {DragEvent} event */
    const dragged = (event) => {
        const transfer = event.dataTransfer;
        if (!transfer || !transfer.types.includes("Files")) return;
        event.preventDefault();
        document.body.classList.toggle("dragging", event.type === "dragover");
        if (event.type === "drop") openFile(transfer.files[0]);
    };
    document.ondragover = document.ondragleave = document.ondrop = dragged;
}

function listenForExamples() {
    for (const button of document.querySelectorAll("button")) {
        const { capture, scenario } = button.dataset;
        if (capture) button.onclick = () => app.openCapture(new File([embedded(capture)], capture));
        if (scenario) button.onclick = () => app.openScenario(embedded(scenario));
    }
}

function listenToTabs() {
    const tabs = [byId("capture-tab"), byId("scenario-tab")];
    tabs.forEach((tab, i) => {
        tab.onclick = () => app.onCaptureTab === (i === 0) || app.chooseTab(i === 0);
        tab.onkeydown = ({ key }) => {
            if (key !== "ArrowLeft" && key !== "ArrowRight") return;
            tabs[1 - i].focus();
            tabs[1 - i].click();
        };
    });
}

listenForFiles();
listenForExamples();
listenToTabs();
byId("cancel").onclick = () => app.cancel();
byId("again").onclick = () => app.run();
byId("save-picture").onclick = () => app.savePicture();
byId("save-json").onclick = () => app.saveJson();
addEventListener("keydown", ({ key }) => key === "Escape" && !byId("busy").hidden && app.cancel());
app.editor.load(embedded("hello.lcd"));
app.run();
