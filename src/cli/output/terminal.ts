import { createColors } from 'picocolors';

export type Colors = ReturnType<typeof createColors>;

export function colorsFor(stream: NodeJS.WriteStream): Colors {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  const isForced = !!FORCE_COLOR && FORCE_COLOR !== '0';
  return createColors(!NO_COLOR && (isForced || (stream.isTTY === true && TERM !== 'dumb')));
}

/** The user's text without the characters that a terminal would obey. Each becomes one other, so columns hold. */
export const printable = (text: string): string =>
  text.replace(/[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu, (found) => (/\s/.test(found) ? ' ' : '\ufffd'));

const CLEAR_LINE = '\r\x1b[K';
let isShowingProgress = false;

/** One line on a terminal, which the next message replaces. Without text, it clears the line. */
export function progress(text = ''): void {
  if (!process.stderr.isTTY || process.env.TERM === 'dumb' || (!text && !isShowingProgress)) return;
  process.stderr.write(CLEAR_LINE + printable(text).slice(0, (process.stderr.columns || 80) - 1));
  isShowingProgress = text !== '';
}

let record: { text: string; isQuiet: boolean } | undefined;

/** All that `work` prints on standard error, to be printed again. With `isQuiet` it is not printed now. */
export async function recording(isQuiet: boolean, work: () => Promise<void>): Promise<string> {
  const own = (record = { text: '', isQuiet });
  try {
    await work();
    return own.text;
  } finally {
    record = undefined;
  }
}

/** Writes text that is already safe to print. */
export function print(stream: NodeJS.WriteStream, text: string): void {
  if (record && stream === process.stderr) record.text += text;
  if (record?.isQuiet) return;
  progress();
  stream.write(text);
}

const colors = colorsFor(process.stderr);
const lines = (text: string): string => text.split('\n').map(printable).join('\n');

export const tell = (text: string): void => print(process.stderr, `${lines(text)}\n`);
export const note = (text: string): void => print(process.stderr, `${colors.cyan('note:')} ${lines(text)}\n`);
export const warn = (text: string): void =>
  print(process.stderr, `${colors.yellow('warning:')} ${lines(text)}\n`);
export const complain = (text: string): void =>
  print(process.stderr, `${colors.red('error:')} ${lines(text)}\n`);
