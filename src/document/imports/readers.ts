// From the loaders that a program passes in to the reader that imports need.
import { isAbsolute, pathBeside } from '../../text/paths';
import type { ImportReader } from './link';

type Content = string | Uint8Array | ArrayBuffer;

/** Gives a file's text or bytes at once; undefined if it has none. */
export type SourceLoader = (path: string) => Content | undefined;

/** Unlike `pathBeside`, it keeps the root or the scheme that `from` starts with. */
export function nameBeside(from: string | undefined, path: string): string {
  const root = from !== undefined && isAbsolute(from) ? /^(?:[a-z][a-z\d+.-]*:)?[/\\]*/i.exec(from)![0] : '';
  return root + pathBeside(from?.slice(root.length) ?? '', path);
}

function textOf(content: Content | undefined): string {
  if (content === undefined || content === null) throw new Error('There is no such file');
  if (typeof content === 'string') return content;
  if ('then' in content) throw new Error('This call cannot wait for its loader; compileDocument can');
  return new TextDecoder().decode(content);
}

/** For a loader that takes each path as it is joined to the document's. */
export const readerOf =
  (load: SourceLoader): ImportReader =>
  (path, from) => {
    const name = nameBeside(from, path);
    return { name, text: textOf(load(name)) };
  };

/** For a loader that takes paths from the document, and may make us wait. */
export class PatientReader {
  private readonly waiting: Promise<unknown>[] = [];
  private readonly answers = new Map<string, () => Content | undefined>();
  /** From each file's name to its path from the document. */
  private readonly paths = new Map<string | undefined, string>();
  private readonly load: (path: string) => Content | undefined | Promise<Content | undefined>;

  constructor(load: PatientReader['load']) {
    this.load = load;
  }

  readonly read: ImportReader = (written, from) => {
    const [name, path] = [nameBeside(from, written), pathBeside(this.paths.get(from) ?? '', written)];
    this.paths.set(name, path);
    if (!this.answers.has(name)) this.ask(name, path);
    return { name, text: textOf(this.answers.get(name)?.()) };
  };

  /** A read that has to wait fails, so `compile` runs in rounds: each finds the imports of the files that the last waited for. */
  settle<Result>(compile: () => Result): Result | Promise<Result> {
    const result = compile();
    const waiting = this.waiting.splice(0);
    return waiting.length > 0 ? Promise.all(waiting).then(() => this.settle(compile)) : result;
  }

  private ask(name: string, path: string): void {
    const keep = (answer: () => Content | undefined): unknown => this.answers.set(name, answer);
    const answer = this.load(path);
    if (!(answer instanceof Promise)) return void keep(() => answer);
    keep(() => undefined);
    const fail = (error: unknown): unknown =>
      keep(() => {
        throw error;
      });
    this.waiting.push(answer.then((content) => keep(() => content), fail));
  }
}
