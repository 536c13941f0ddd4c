import type { ErrorObject } from 'ajv';

const KINDS: Readonly<Record<string, string>> = {
  object: 'an object',
  array: 'a list',
  string: 'text',
  number: 'a number',
  integer: 'a whole number',
  boolean: 'true or false',
};

/** The keys that lead to the value that an error is about. */
export const pathOf = (error: ErrorObject): string[] =>
  error.instancePath
    .split('/')
    .slice(1)
    .map((key) => key.replaceAll('~1', '/').replaceAll('~0', '~'));

/** `layout.algorithm must be one of …, not "tree"` */
export function describeSchemaError(error: ErrorObject, root: unknown, expected?: string): string {
  const path = pathOf(error);
  const place = path.map((key, i) => (/^\d+$/.test(key) ? `[${key}]` : i === 0 ? key : `.${key}`)).join('');
  if (error.keyword === 'required') return `${place || 'it'} has no ${String(error.params.missingProperty)}`;
  const allowed = error.keyword === 'enum' ? (error.params.allowedValues as string[]) : undefined;
  const kind = error.keyword === 'type' ? KINDS[error.params.type as string] : undefined;
  const wanted = expected ?? kind ?? (allowed && `one of ${allowed.join(', ')}`);
  const value = path.reduce((at, key) => (at as Record<string, unknown>)[key], root);
  return `${place || 'it'} ${wanted ? `must be ${wanted}` : error.message}, not ${showValue(value)}`;
}

export function showValue(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value.slice(0, 60));
  if (typeof value === 'object' && value !== null) return Array.isArray(value) ? 'a list' : 'an object';
  return typeof value === 'function' ? 'a function' : String(value);
}

/** For callers without types. `table` has a key for each value that is allowed. */
export function needOneOf(table: object, value: string, what: string): void {
  if (Object.hasOwn(table, value)) return;
  throw new TypeError(`${what} must be one of ${Object.keys(table).join(', ')}, not ${showValue(value)}`);
}
