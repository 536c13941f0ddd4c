import type { SourceFiles } from '../../../grammar/sources';

type Read = NonNullable<SourceFiles['read']>;

/** A reader that remembers what it was asked for, so that what was made of those files can be kept. */
export interface Recording {
  read?: Read;
  /** Whether `now` gives each of them as it was. */
  isFresh: (now?: Read) => boolean;
}

function textOf(read: Read | undefined, asked: Parameters<Read>): string | undefined {
  try {
    return read?.(...asked).text;
  } catch {
    // Compiling again reports it.
    return undefined;
  }
}

export function recording(source?: Read): Recording {
  const reads: { asked: Parameters<Read>; text?: string }[] = [];
  const read: Read = (...asked) => {
    const entry = reads[reads.push({ asked }) - 1];
    const file = source!(...asked);
    entry.text = file.text;
    return file;
  };
  return {
    read: source && read,
    isFresh: (now) => reads.every(({ asked, text }) => textOf(now, asked) === text),
  };
}
