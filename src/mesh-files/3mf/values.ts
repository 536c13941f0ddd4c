import { IDENTITY } from '../../geometry/transform';

/** A simple type of the 3MF schemas. */
export interface ValueType<Value = unknown> {
  /** Ends the sentence "It must be…". */
  expected: string;
  /** Undefined if the text is no such value. */
  parse(text: string): Value | undefined;
  /** Stands in for a required value that is missing, so that checking can go on. */
  blank: Value;
}

function numeric(expected: string, pattern: RegExp, min: number, max: number): ValueType<number> {
  const parse = (text: string): number | undefined => {
    const value = pattern.test(text) ? Number(text) : NaN;
    return value >= min && value <= max ? value : undefined;
  };
  return { expected, parse, blank: 0 };
}

function matching(expected: string, pattern: RegExp, blank: string): ValueType<string> {
  return { expected, parse: (text) => (pattern.test(text.trim()) ? text.trim() : undefined), blank };
}

export function oneOf(values: readonly string[]): ValueType<string> {
  const parse = (text: string): string | undefined => values.find((value) => value === text.trim());
  return { expected: `one of ${values.join(', ')}`, parse, blank: values[0] };
}

export function listOf<Value>(item: ValueType<Value>, fewest = 1, most = Infinity): ValueType<Value[]> {
  const parse = (text: string): Value[] | undefined => {
    const values = (text.match(/\S+/g) ?? []).map((word) => item.parse(word));
    const fits = values.length >= fewest && values.length <= most;
    return fits && values.every((value) => value !== undefined) ? values : undefined;
  };
  return {
    expected: `a list${fewest === most ? ` of ${most}` : ''}, each ${item.expected}`,
    parse,
    blank: [],
  };
}

const DECIMAL = /^\s*[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?\s*$/i;
const INTEGER = /^\s*\+?\d+\s*$/;
const LARGEST_FLOAT = 3.4028235e38;
export const LARGEST_INDEX = 2 ** 31 - 1;

export const NUMBER = numeric('a number such as -1.5', DECIMAL, -LARGEST_FLOAT, LARGEST_FLOAT);
export const LENGTH = numeric('a number from 0 up', DECIMAL, 0, LARGEST_FLOAT);
export const FRACTION = numeric('a number from 0 to 1', DECIMAL, 0, 1);
export const ID = numeric(`a whole number from 1 to ${LARGEST_INDEX}`, INTEGER, 1, LARGEST_INDEX);
export const INDEX = numeric(`a whole number from 0 to ${LARGEST_INDEX}`, INTEGER, 0, LARGEST_INDEX);
export const MATRIX = { ...listOf(NUMBER, 12, 12), blank: IDENTITY };
export const TEXT: ValueType<string> = { expected: 'text', parse: (text) => text, blank: '' };
export const PATH = matching('the path of a part', /./, '');
export const COLOR = matching('#RRGGBB or #RRGGBBAA', /^#[\da-f]{6}([\da-f]{2})?$/i, '#000000');
export const UUID = matching('a UUID', /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i, '');
export const BOOLEAN: ValueType<boolean> = {
  expected: 'true, false, 1 or 0',
  parse: (text) =>
    /^\s*(true|1)\s*$/.test(text) ? true : /^\s*(false|0)\s*$/.test(text) ? false : undefined,
  blank: false,
};

export const formatValue = (value: unknown): string =>
  Array.isArray(value) ? value.join(' ') : String(value);
