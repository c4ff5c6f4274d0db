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
        /** @type {{reader: ByteReader, offset: number, buffer: ArrayBuffer} | null} */
        this.stream = null;
        this.progressDue = performance.now() + PROGRESS_MS;
    }

    /** @param {number} offset */
    holds(offset) {
        return offset >= this.blockOffset && offset < this.blockOffset + this.block.length;
    }

    /**
     * For a caller that can wait: brings this place into the block from a stream, which the browser
     * keeps filling while the caller works. Whatever goes wrong here, read() makes good or reports.
     * @param {number} offset
     */
    async prepare(offset) {
        if (this.holds(offset) || offset >= this.file.size || this.file.size < LARGEST_BLOCK) return;
        this.block = new Uint8Array();
        try {
            const stream = this.streamAt(offset);
            const { value } = await stream.reader.read(new Uint8Array(stream.buffer));
            if (!value) return;
            this.block = value;
            this.blockOffset = offset;
            stream.buffer = value.buffer;
            stream.offset += value.length;
        } catch (error) {
            this.stream = null;
        }
    }

    /** @param {number} offset */
    streamAt(offset) {
        if (this.stream && this.stream.offset === offset) return this.stream;
        if (this.stream) this.stream.reader.cancel().catch(() => {});
        const bytes = /** @type {ByteStream} */ (/** @type {unknown} */ (this.file.slice(offset).stream()));
        this.stream = { reader: bytes.getReader({ mode: "byob" }), offset, buffer: new ArrayBuffer(LARGEST_BLOCK) };
        return this.stream;
    }

    /**
     * Up to `size` bytes; none at the end. Throws if the file has changed since it was chosen.
     * @param {number} offset
     * @param {number} size
     */
    read(offset, size) {
        if (offset >= this.file.size) return new Uint8Array();
        if (!this.holds(offset)) this.load(offset);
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
