// Captures in other formats, made from the page's examples.
"use strict";
const zlib = require("zlib");

/** A byte for each microsecond of an example, with a bit for each channel. */
function samplesOf(vcd) {
    const samples = [];
    let levels = 0;
    for (const line of vcd.slice(vcd.indexOf("#0")).trim().split("\n")) {
        if (line[0] === "#") {
            while (samples.length < Number(line.slice(1))) samples.push(levels);
        } else {
            const bit = 1 << (line.charCodeAt(1) - "A".charCodeAt(0));
            levels = line[0] === "1" ? levels | bit : levels & ~bit;
        }
    }
    return Buffer.from(samples);
}

function csvOf(samples) {
    const rows = ["Time [us],a,b,c,d,e,f"];
    samples.forEach((levels, us) => {
        if (levels !== samples[us - 1]) rows.push([us, ...[0, 1, 2, 3, 4, 5].map((bit) => (levels >> bit) & 1)]);
    });
    return `${rows.join("\r\n")}\r\n`;
}

/** Little-endian fields, each given as [bytes, value]. */
function fields(...pairs) {
    return Buffer.concat(pairs.map(([size, value]) => {
        const field = Buffer.alloc(size);
        field.writeUIntLE(value, 0, size);
        return field;
    }));
}

/** A member has a `name` and `content`. It may be `stored`, and may claim any `size` or `crc`. */
function zipOf(members) {
    const bodies = [];
    const entries = [];
    const packedOnce = new Map();
    let offset = 0;
    for (const { name, content, stored, size = content.length, crc } of members) {
        const gzip = packedOnce.get(content) || zlib.gzipSync(content);
        packedOnce.set(content, gzip);
        const packed = stored ? Buffer.from(content) : gzip.subarray(10, -8);
        const described = fields([2, 20], [2, 0], [2, stored ? 0 : 8], [4, 0],
            [4, crc || gzip.readUInt32LE(gzip.length - 8)], [4, packed.length], [4, size], [2, name.length], [2, 0]);
        bodies.push(Buffer.concat([Buffer.from("PK\x03\x04"), described, Buffer.from(name), packed]));
        entries.push(Buffer.from("PK\x01\x02\x14\x00"), described, fields([6, 0], [4, 0], [4, offset]),
            Buffer.from(name));
        offset += bodies[bodies.length - 1].length;
    }
    const directory = Buffer.concat(entries);
    const comment = "a comment";
    const end = fields([4, 0], [2, members.length], [2, members.length], [4, directory.length], [4, offset],
        [2, comment.length]);
    return Buffer.concat([...bodies, directory, Buffer.from("PK\x05\x06"), end, Buffer.from(comment)]);
}

/** A sigrok session at 1 MHz. Each part is a member as zipOf() takes it, without its name. */
function sessionOf(...parts) {
    const probes = [0, 1, 2, 3, 4, 5].map((bit) => `probe${bit + 1}=D${bit}\n`).join("");
    const metadata = `[device 1]\ncapturefile=logic-1\nsamplerate=1 MHz\nunitsize=1\n${probes}`;
    return zipOf([{ name: "version", content: "2", stored: true }, { name: "metadata", content: metadata },
        ...parts.map((part, i) => ({ name: `logic-1-${i + 1}`, ...part }))]);
}

/** The same as DSView saves it: a member for each channel, with eight samples in a byte. */
function dsviewOf(samples) {
    const channels = [0, 1, 2, 3, 4, 5];
    const header = `[header]\ncapturefile = data\ntotal samples = ${samples.length}\nsamplerate = 1 MHz\n` +
        channels.map((bit) => `probe${bit} = ${bit}\n`).join("");
    return zipOf([{ name: "header", content: header }, ...channels.map((bit) => {
        const content = Buffer.alloc(Math.ceil(samples.length / 8));
        samples.forEach((levels, i) => (content[i >> 3] |= ((levels >> bit) & 1) << (i % 8)));
        return { name: `L-${bit}/0`, content };
    })]);
}

module.exports = { samplesOf, csvOf, sessionOf, dsviewOf };
