/* exported Member */

/**
 * A member of a zip file, unpacked as it is read. A browser's own DecompressionStream cannot be
 * used, since in some browsers the C that calls for the bytes cannot wait for a promise.
 */
class Member {
    /**
     * @param {FileBytes} file
     * @param {{offset: number, packedSize: number, size: number, crc: number, deflated: boolean}} entry
     */
    constructor(file, entry) {
        this.file = file;
        this.entry = entry;
        this.packedRead = 0;
        this.unpacked = 0;
        /** @type {Uint8Array[]} */
        this.ready = [];
        this.inflater = new pako.Inflate();
        this.inflater.onData = (chunk) => {
            this.unpacked += chunk.length;
            this.ready.push(chunk);
        };
        // Dressed as a gzip file, the member has its CRC and its size checked by the inflater.
        this.inflater.push(Uint8Array.of(0x1f, 0x8b, 8, 0, 0, 0, 0, 0, 0, 0xff), false);
    }

    /**
     * Fills `room`, unless the member ends first.
     * @param {Uint8Array} room
     * @returns {number} how many bytes it gave, or -1 if the member is damaged
     */
    read(room) {
        let filled = 0;
        while (filled < room.length) {
            const chunk = this.ready.shift();
            if (chunk) {
                const count = Math.min(chunk.length, room.length - filled);
                room.set(chunk.subarray(0, count), filled);
                filled += count;
                if (count < chunk.length) this.ready.unshift(chunk.subarray(count));
            } else if (this.inflater.ended) {
                break;
            } else if (!this.unpackMore() || this.unpacked > this.entry.size) {
                return -1;
            }
        }
        return filled;
    }

    /** @returns {boolean} whether all is well so far */
    unpackMore() {
        const { offset, packedSize, deflated } = this.entry;
        if (this.packedRead === packedSize) return this.finish();
        const bite = 1 << 13; // unpacks to 9 MB at most
        const size = Math.min(bite, packedSize - this.packedRead);
        const packed = this.file.read(offset + this.packedRead, size);
        this.packedRead += packed.length;
        if (!deflated) this.startStoredBlock(packed.length, false);
        return packed.length > 0 && this.inflater.push(packed, false);
    }

    /**
     * @param {number} size
     * @param {boolean} last
     */
    startStoredBlock(size, last) {
        this.inflater.push(Uint8Array.of(Number(last), size, size >> 8, ~size, ~size >> 8), false);
    }

    finish() {
        if (!this.entry.deflated) this.startStoredBlock(0, true);
        const trailer = new DataView(new ArrayBuffer(8));
        trailer.setUint32(0, this.entry.crc, true);
        trailer.setUint32(4, this.entry.size, true);
        this.inflater.push(new Uint8Array(trailer.buffer), true);
        return this.inflater.ended && this.inflater.err === 0;
    }
}
