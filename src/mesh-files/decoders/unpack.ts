import { inflateSync } from 'fflate';
import { fromBase64 } from '../../model/base64';

/** The build embeds WebAssembly deflated and in base64, so that it loads without files or the network. */
export const unpackWasm = (packed: string): Uint8Array<ArrayBuffer> => inflateSync(fromBase64(packed));

const quiet = (): void => undefined;

/** Keeps an Emscripten module from printing: its faults come back as errors. */
export const QUIET = { print: quiet, printErr: quiet };
