// What the user is told of an icon.
import { quote, type Finding } from '../../grammar/diagnostic';
import { nearest } from '../../grammar/nearest';
import { messageOf } from '../model/message-of';
import { MissingLibrary } from './library';

export interface Remark {
  message: string;
  hint?: string | (() => string | undefined);
}

/** More would not fit on a terminal's line. */
const MOST_SUGGESTED = 3;

export const cannotShow = (written: string, reason: string, hint?: Remark['hint']): Remark => ({
  message: `Cannot show the icon ${quote(written)}: ${reason}`,
  hint,
});

export const failure = (written: string, error: unknown): Remark =>
  cannotShow(
    written,
    messageOf(error),
    error instanceof MissingLibrary ? 'Await preload(text) before compiling' : undefined,
  );

export const leftOut = (written: string, parts: readonly string[]): Remark => ({
  message: `In the icon ${quote(written)}: left out ${parts.join(', ')}`,
  hint: 'An icon can run no script, load no file and play no animation',
});

/** Slips first, and then the shortest names that hold the word or that it starts with. `lead` goes before each. */
export function nearestIcons(word: string, names: Iterable<string>, lead = ''): string | undefined {
  const all = [...names];
  const wanted = word.toLowerCase();
  const isRelated = (name: string): boolean =>
    // Shorter words stand in too many names.
    (wanted.length > 2 && name.includes(wanted)) || (name.length > 3 && wanted.startsWith(name));
  const related = all.filter(isRelated).sort((a, b) => a.length - b.length);
  const found = [...new Set([...nearest(word, all, MOST_SUGGESTED), ...related])].slice(0, MOST_SUGGESTED);
  const listed = found.map((name) => quote(lead + name)).join(', ');
  return listed ? `Did you mean ${listed.replace(/, (?!.*, )/, ' or ')}?` : undefined;
}

export const installLine = (prefix: string): string => `npm install @iconify-json/${prefix}`;

const STANDS_IN = 'A built-in symbol stands in for it';

export const standsIn = (written: string, prefix: string): Remark => ({
  message: `There is no pack for the icon ${quote(written)}: ${STANDS_IN}`,
  hint: `Run ${installLine(prefix)}`,
});

const NOT_LOADED = 'Files and packs are not loaded here';

export const notLoaded = (written: string, prefix?: string): Remark =>
  cannotShow(
    written,
    NOT_LOADED,
    prefix
      ? `Run ${installLine(prefix)}. The commands and plugins find it; a program passes "packs" to compileDocument or attachIcons`
      : 'The commands and plugins read it; a program passes "load" to compileDocument or attachIcons',
  );

/** An editor loads nothing, and has no need to say so of each icon. */
export const isAboutLoading = ({ code, message }: Finding): boolean =>
  code === 'bad-icon' && (message.endsWith(NOT_LOADED) || message.endsWith(STANDS_IN));

/** Whether a note is on one of these icons. */
export function isAbout(names: Iterable<string>): (note: Finding) => boolean {
  const quoted = new Set(Array.from(names, quote));
  return ({ code, message }) => code === 'bad-icon' && quoted.has(/".*?"(?=: )/s.exec(message)?.[0] ?? '');
}
