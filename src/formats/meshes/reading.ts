import type { Reading } from './types';

function resume<Result>(reading: Reading<Result>, load: () => Uint8Array): IteratorResult<string, Result> {
  let bytes: Uint8Array;
  try {
    bytes = load();
  } catch (error) {
    return reading.throw(error);
  }
  return reading.next(bytes);
}

export function runReading<Result>(reading: Reading<Result>, load: (path: string) => Uint8Array): Result {
  for (let step = reading.next(); ;) {
    if (step.done) return step.value;
    const path = step.value;
    step = resume(reading, () => load(path));
  }
}

export async function runReadingAsync<Result>(
  reading: Reading<Result>,
  load: (path: string) => Promise<Uint8Array>,
): Promise<Result> {
  for (let step = reading.next(); ;) {
    if (step.done) return step.value;
    step = await load(step.value).then(
      (bytes) => reading.next(bytes),
      (error) => reading.throw(error),
    );
  }
}

/** Whether a path is an address or starts from a root, on any system. */
export const isAbsolute = (path: string): boolean => /^([a-z][a-z\d+.-]*:|[/\\])/i.test(path);

/** The path, with "/" between its pieces, of what the file `from` calls `path`. */
export function pathBeside(from: string, path: string): string {
  if (isAbsolute(path)) return path;
  const pieces: string[] = [];
  for (const piece of [...from.split(/[/\\]/).slice(0, -1), ...path.split(/[/\\]/)]) {
    if (piece === '..' && pieces.length > 0 && pieces.at(-1) !== '..') pieces.pop();
    else if (piece !== '.' && piece !== '') pieces.push(piece);
  }
  return pieces.join('/');
}
