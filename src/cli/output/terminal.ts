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

/** Text that is already safe to print. */
export interface Message {
  text: string;
  /** Of the messages with one key, a run prints only the first. */
  key?: string;
}

const said = new Set<string>();

export const wasSaid = (key: string): boolean => said.has(key);

/** Each run of a watch says afresh what is wrong. */
export const beginRun = (): void => said.clear();

let record: { messages: Message[]; isQuiet: boolean } | undefined;

/** All that `work` has to say on standard error, to be printed again. With `isQuiet` it is not printed now. */
export async function recording(isQuiet: boolean, work: () => Promise<void>): Promise<Message[]> {
  record = { messages: [], isQuiet };
  try {
    await work();
    return record.messages;
  } finally {
    record = undefined;
  }
}

export function printAll(stream: NodeJS.WriteStream, messages: readonly Message[]): void {
  if (stream === process.stderr) for (const message of messages) record?.messages.push(message);
  if (record?.isQuiet) return;
  const fresh = messages.filter(({ key }) => key === undefined || (!said.has(key) && said.add(key)));
  progress();
  stream.write(fresh.map(({ text }) => text).join(''));
}

/** Writes text that is already safe to print. */
export const print = (stream: NodeJS.WriteStream, text: string, key?: string): void =>
  printAll(stream, [{ text, key }]);

const colors = colorsFor(process.stderr);
const lines = (text: string): string => text.split('\n').map(printable).join('\n');

export const tell = (text: string): void => print(process.stderr, `${lines(text)}\n`);
export const note = (text: string, key?: string): void =>
  print(process.stderr, `${colors.cyan('note:')} ${lines(text)}\n`, key);
export const warn = (text: string): void =>
  print(process.stderr, `${colors.yellow('warning:')} ${lines(text)}\n`);
export const complain = (text: string): void =>
  print(process.stderr, `${colors.red('error:')} ${lines(text)}\n`);
