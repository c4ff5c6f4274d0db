/* exported FileBytes */

const PROGRESS_MS = 100;
const SMALLEST_BLOCK = 1 << 16;
const LARGEST_BLOCK = 1 << 22;

/** A file that is read a block at a time, so that its size does not matter. */
class FileBytes {
    /**
     * @param {Blob} file
     * @param {(fraction: number) => void} onProgress
     */
    constructor(file, onProgress) {
        this.file = file;
        this.onProgress = onProgress;
        this.block = new Uint8Array();
        this.blockOffset = 0;
        this.progressDue = performance.now() + PROGRESS_MS;
    }

    /**
     * Up to `size` bytes; none at the end. Throws if the file has changed since it was chosen.
     * @param {number} offset
     * @param {number} size
     */
    read(offset, size) {
        if (offset >= this.file.size) return new Uint8Array();
        if (offset < this.blockOffset || offset >= this.blockOffset + this.block.length)
            this.load(offset);
        if (performance.now() > this.progressDue) {
            this.onProgress(offset / this.file.size);
            this.progressDue = performance.now() + PROGRESS_MS;
        }
        const start = offset - this.blockOffset;
        return this.block.subarray(start, start + size);
    }

    /**
     * Each block costs a call to the browser, so they grow for as long as the reading goes straight on.
     * @param {number} offset
     */
    load(offset) {
        const straightOn = offset === this.blockOffset + this.block.length;
        const size = Math.min(LARGEST_BLOCK, Math.max(SMALLEST_BLOCK, straightOn ? 4 * this.block.length : 0));
        const slice = this.file.slice(offset, offset + size);
        this.block = new Uint8Array(new FileReaderSync().readAsArrayBuffer(slice));
        this.blockOffset = offset;
    }
}
