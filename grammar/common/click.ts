import type { Property, Word } from '../ast';
import { plain } from '../labels/label';
import { HTML, readLabel } from '../labels/read';

/** The address and the tooltip in what follows `click A`. A callback is a page's own code. */
export function clickProperties({ text, span }: Word): Property[] {
  const isLink = /^(?:href\s+)?"/.test(text);
  const afterCall = text.replace(/^call\s[^()]*\([^()]*\)/, '');
  const strings = Array.from(afterCall.matchAll(/"([^"]*)"/g), (match) => match[1]);
  const [link, tooltip] = isLink ? strings : [undefined, strings[0]];
  const properties: Property[] = [];
  if (link) properties.push({ key: 'link', value: link, span });
  if (tooltip) properties.push({ key: 'description', value: plain(readLabel(tooltip, HTML)), span });
  return properties;
}
