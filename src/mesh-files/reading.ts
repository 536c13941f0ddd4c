import { isAbsolute, pathBeside } from '../text/paths';
import type { DecoderJob } from './decoders/jobs';
import { fail, MeshFileError, type Reading } from './types';

/** What a reader needs from outside. */
export interface Services<Bytes> {
  load: (path: string) => Bytes;
  decode: (job: DecoderJob) => Bytes;
}

const serve = <Bytes>(request: string | DecoderJob, { load, decode }: Services<Bytes>): Bytes =>
  typeof request === 'string' ? load(request) : decode(request);

export function runReading<Result>(reading: Reading<Result>, services: Services<Uint8Array>): Result {
  for (let step = reading.next(); ;) {
    if (step.done) return step.value;
    let bytes: Uint8Array;
    try {
      bytes = serve(step.value, services);
    } catch (error) {
      step = reading.throw(error);
      continue;
    }
    step = reading.next(bytes);
  }
}

/** Each decoder loads on first use. Without `load`, the reading may ask for no file. */
export async function runReadingAsync<Result>(
  reading: Reading<Result>,
  load: (path: string) => Promise<Uint8Array> = () => Promise.reject(new Error('There is no such file')),
): Promise<Result> {
  const decode = async (job: DecoderJob): Promise<Uint8Array> =>
    (await import('./decoders/index')).decode(job);
  for (let step = reading.next(); ;) {
    if (step.done) return step.value;
    step = await serve(step.value, { load, decode }).then(
      (bytes) => reading.next(bytes),
      (error) => reading.throw(error),
    );
  }
}

/** Runs a decoder. `failure` starts the message of a fault that it finds in the file. */
export function* runDecoder(job: DecoderJob, failure: string): Reading<Uint8Array> {
  try {
    return yield job;
  } catch (error) {
    if (!(error instanceof MeshFileError)) throw error;
    return fail(`${failure}: ${error.message}`);
  }
}

/** For a loader to call first: whatever a diagram or a model says, nothing is fetched. */
export function demandRelative(path: string): void {
  if (isAbsolute(path)) fail('Only paths relative to the diagram are read, and nothing is fetched');
}

/** Modellers store where an image lay on the author's machine, so it is also sought beside the model. */
export function* loadStrayImage(from: string, path: string): Reading<Uint8Array> {
  const name = path.split(/[/\\]/).at(-1)!;
  const places = new Set([path, name, `textures/${name}`].map((place) => pathBeside(from, place)));
  const faults: unknown[] = [];
  for (const place of places) {
    try {
      if (!isAbsolute(place)) return yield place;
    } catch (error) {
      faults.push(error);
    }
  }
  throw faults.length > 0 ? faults[0] : new Error('There is no such file');
}
