/** A deep copy as JSON would keep it. Unlike assignment, it keeps a key named `__proto__`. */
export function copyData<Data>(data: Data): Data {
  if (typeof data !== 'object' || data === null) return (Object.is(data, -0) ? 0 : data) as Data;
  if (Array.isArray(data)) return data.map(copyData) as Data;
  if ('toJSON' in data && typeof data.toJSON === 'function') return JSON.parse(JSON.stringify(data)) as Data;
  const source = data as Record<string, unknown>;
  const result: Record<string, unknown> = {};
  for (const key of Object.keys(source))
    if (source[key] !== undefined) setOwn(result, key, copyData(source[key]));
  return result as Data;
}

/** Assignment that is safe for any key that a user can type. */
export function setOwn(record: Record<string, unknown>, key: string, value: unknown): void {
  if (key !== '__proto__') record[key] = value;
  else Object.defineProperty(record, key, { value, enumerable: true, writable: true, configurable: true });
}

export const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);
