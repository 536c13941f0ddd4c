// The lines of `.env`, or of a file that `env_file` names.
import { findStop, matchAt } from '../common/scan';

export interface Assignment {
  name: string;
  /** Not yet interpolated: what is literal has its `$` doubled. */
  value: string;
  line: number;
}

const START = /[ \t]*(?:export[ \t]+)?([a-z_][\w.-]*)[ \t]*[=:][ \t]*/iy;
const LINE_END = /[\r\n]/g;
const STOPS: Record<string, RegExp | undefined> = { '"': /["\\]/g, "'": /['\\]/g };

const literal = (text: string): string => text.replaceAll('$', '$$$$');

const unescaped = (text: string): string =>
  text.replace(/\\([nrt"\\$])/g, (_, sign: string) => (/\w/.test(sign) ? ' ' : literal(sign)));

/** A value in quotes may run over several lines. With `isRaw`, quotes and `$` mean nothing. */
export function* assignmentsIn(text: string, isRaw: boolean): Generator<Assignment> {
  for (let at = 0, line = 1; at < text.length;) {
    const [head, name] = matchAt(START, text, at) ?? [''];
    const start = at + head.length;
    const stops = name && !isRaw ? STOPS[text[start]] : undefined;
    let end = stops ? findStop(stops, text, start + 1) : findStop(LINE_END, text, start);
    while (stops && text[end] === '\\') end = findStop(stops, text, end + 2);
    if (name) {
      const written = text.slice(stops ? start + 1 : start, end);
      const isLiteral = isRaw || text[start] === "'";
      const value = isLiteral ? literal(written) : stops ? unescaped(written) : written.split(' #')[0].trim();
      yield { name, value, line };
    }
    const next = text.indexOf('\n', end) + 1 || text.length;
    line += text.slice(at, next).split('\n').length - 1;
    at = next;
  }
}
