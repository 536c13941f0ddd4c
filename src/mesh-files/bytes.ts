/** `Uint8Array<ArrayBuffer>`, which a Blob takes, in a spelling that TypeScript before 5.7 reads too. */
export type Bytes = ReturnType<Uint8Array['slice']>;
