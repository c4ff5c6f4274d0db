// The part of pako, the JavaScript port of zlib, that the worker uses.
declare namespace pako {
    class Inflate {
        /** False if the data is damaged. */
        push(data: Uint8Array, last: boolean): boolean;
        onData: (chunk: Uint8Array) => void;
        ended: boolean;
        err: number;
    }
}
