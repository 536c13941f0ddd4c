/** A frame's width over its height, as a number or as text such as `16:9`. */
export type Aspect = number | string;

/** Past this, a frame is a ribbon that no drawing fills. */
const MOST = 10;

export const ASPECT_EXPECTED = `a width and a height such as 16:9, or a number, from 1:${MOST} to ${MOST}:1`;

export const ASPECT_RANGE = { type: 'number', minimum: 1 / MOST, maximum: MOST };

export const ASPECT_PATTERN = /^\s*(\d*\.?\d+)\s*(?:[:/x×]\s*(\d*\.?\d+)\s*)?$/;

/** From a flag, a fence's option or the config. Undefined if it is no aspect. */
export function parseAspect(value: unknown): number | undefined {
  const isText = typeof value === 'string' || typeof value === 'number';
  const [, width, height = 1] = (isText && ASPECT_PATTERN.exec(String(value))) || [];
  const aspect = Number(width) / Number(height);
  return aspect >= 1 / MOST && aspect <= MOST ? aspect : undefined;
}
