// V8's bytecode for the commands' scripts, kept beside them as Python keeps its __pycache__. Node 20 has no such cache.
import {
  closeSync,
  mkdirSync,
  openSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { basename, join } from 'node:path';
import { cachedDataVersionTag, setFlagsFromString } from 'node:v8';
import { Script } from 'node:vm';

/** Bytecode holds for one build of Node, and one set of V8's flags. */
const FOLDER = join(__dirname, '.cache', `${process.version}-${process.arch}-${cachedDataVersionTag()}`);

/** The cache fails no command: where it cannot be read or written, the script is only compiled again. */
function attempt<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}

/** V8 leaves each function until its first call, which would fit the cache to whatever command ran first. */
function compileEagerly(file: string, code: string): Script {
  setFlagsFromString('--no-lazy');
  try {
    return new Script(code, { filename: file });
  } finally {
    setFlagsFromString('--lazy');
  }
}

function compileInto(cache: string, file: string, code: string): Script {
  mkdirSync(FOLDER, { recursive: true });
  // Other processes and threads see all of the file or none.
  const draft = `${cache}.${process.pid}`;
  const handle = openSync(draft, 'wx');
  try {
    const script = compileEagerly(file, code);
    try {
      writeFileSync(handle, script.createCachedData());
    } finally {
      closeSync(handle);
    }
    renameSync(draft, cache);
    return script;
  } finally {
    rmSync(draft, { force: true });
  }
}

/** `code` is made from the text of `file`, and from nothing else that can change. */
export function compile(file: string, code: string): Script {
  // V8 itself checks only the length of the source. The time is in whole seconds, since archives keep no more.
  const written = Math.floor(statSync(file).mtimeMs / 1000);
  const cache = join(FOLDER, `${basename(file)}-${written}`);
  const cachedData = attempt(() => readFileSync(cache));
  const fresh = cachedData ? undefined : attempt(() => compileInto(cache, file, code));
  const script = fresh ?? new Script(code, { filename: file, cachedData });
  // It is damaged. The next run makes it again.
  if (script.cachedDataRejected) attempt(() => rmSync(cache));
  return script;
}
