import type { Point } from '../../scene/label-spots';
import { formatAttributes } from '../3mf/markup';

type Attributes = Record<string, string | number | undefined>;

/** To a tenth of a pixel. */
export const pixels = (value: number): string => String(Math.round(value * 10) / 10);

/** `content` is markup: escape the user's text first. */
export function element(name: string, attributes: Attributes, content?: string): string {
  const texts = Object.entries(attributes).map(([key, value]): [string, string | undefined] => [
    key,
    typeof value === 'number' ? String(Math.round(value * 100) / 100) : value,
  ]);
  const start = `<${name}${formatAttributes(Object.fromEntries(texts))}`;
  return content === undefined ? `${start}/>` : `${start}>${content}</${name}>`;
}

export const linePath = (points: readonly Point[]): string =>
  `M${points.map(({ x, y }) => `${pixels(x)} ${pixels(y)}`).join(' ')}`;

export const closedPath = (points: readonly Point[]): string => `${linePath(points)}z`;

/** The attribute's value, or nothing where the default does as well. */
export const unlessOpaque = (opacity: number): number | undefined => (opacity < 1 ? opacity : undefined);
