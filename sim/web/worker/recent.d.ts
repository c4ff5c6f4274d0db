// What browsers have gained since TypeScript 4.8 described them.
declare namespace WebAssembly {
    /** These two let WebAssembly wait for a promise. Not every browser has them. */
    const Suspending: (new (call: Function) => Function) | undefined;
    function promising<Values extends unknown[]>(call: (...values: Values) => void):
        (...values: Values) => Promise<void>;
}

interface ByteReader {
    read(room: Uint8Array): Promise<{ value?: Uint8Array }>;
    cancel(): Promise<void>;
}

interface ByteStream {
    getReader(options: { mode: "byob" }): ByteReader;
}
