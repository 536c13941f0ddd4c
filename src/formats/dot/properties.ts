// What nodes and connections have alike: colours, links, and the author's own properties.
import { quote } from '../../../grammar/diagnostic';
import { isOfGraphviz } from '../../../grammar/dot/attributes';
import { OURS } from '../../../grammar/dot/looks';
import type { FlowDirection } from '../../../grammar/vocabulary';
import { alphaOf, toHex } from '../../model/color';
import { isSafeLink } from '../../model/link';
import type { Metadata } from '../../model/types';
import type { Theme } from '../../scene/types';
import type { Loss } from '../losses';
import { isPropertyValue } from '../merfolk/words';
import {
  attributesOf,
  drawable,
  idText,
  tooltipText,
  withoutEscapes,
  writable,
  type Attributes,
} from './words';

/** What all of a graph is written with. */
export interface Setting {
  theme: Theme;
  direction: FlowDirection;
  isSideways: boolean;
  /** The author chose the types, so their colours mean something. */
  isTyped: boolean;
  lose: Loss;
}

const keys = (words: string): Set<string> => new Set(`description link tags ${words}`.split(/\s+/));

/** Other attributes say these, or they only tell how something else is drawn. */
const SAID = {
  graph: keys('direction diagramKind guides alignments timeline'),
  node: keys('color opacity wireframe shape stereotype caption textAlign iconHeight'),
  edge: keys(`color opacity lineStyle length constraint heads head sourceHead targetHead sourceLabel targetLabel
    sourceRow targetRow sourceOrder targetOrder`),
};
const UNSAYABLE = new Set(['icon', 'model', 'position', 'scale']);

/** Graphviz's names for colours are X11's, so each is written in digits. */
export function colorText(css: string | undefined, opacity = 1): string | undefined {
  const hex = toHex(css);
  if (css === undefined || hex === undefined) return undefined;
  const alpha = Math.round(255 * opacity * alphaOf(css));
  return `"${hex}${alpha < 255 ? alpha.toString(16).padStart(2, '0') : ''}"`;
}

/** `owner` names it in a message. A key that a reader would act on, such as `width` or `image`, gets a prefix. */
export function propertyAttributes(
  kind: keyof typeof SAID,
  { metadata, description = metadata.description }: { metadata: Metadata; description?: unknown },
  owner: string,
  lose: Loss,
): Attributes {
  const tags = [metadata.tags].flat().filter(isPropertyValue);
  const attributes = attributesOf({
    URL: isSafeLink(metadata.link) && idText(withoutEscapes(drawable(metadata.link))),
    class: tags.length > 0 && idText(drawable(tags.join(' '))),
    tooltip: typeof description === 'string' && description !== '' && tooltipText(description),
  });
  for (const [key, value] of Object.entries(metadata)) {
    if (value === undefined || SAID[kind].has(key)) continue;
    if (UNSAYABLE.has(key) || !isPropertyValue(value)) lose(`the property ${quote(key)} of ${owner}`);
    else
      attributes.set(
        idText(writable(isOfGraphviz(key) || OURS.test(key) ? `data_${key}` : key)),
        idText(writable([value].flat().join(', '))),
      );
  }
  return attributes;
}
