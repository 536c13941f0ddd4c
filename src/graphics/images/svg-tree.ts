import { SaxesParser } from 'saxes';
import { messageOf } from '../../model/message-of';

export interface SvgElement {
  /** With its prefix, if that is not SVG's. */
  name: string;
  attributes: Map<string, string>;
  children: (SvgElement | string)[];
}

/** Drawing programs nest a dozen groups. The limit is what lets the cleaning recurse. */
export const DEEPEST = 64;

/** Illustrator names its namespaces by entities. They read as nothing, and every other entity is an error. */
const NAMESPACE_ENTITY = /<!ENTITY\s+(ns_\w+)\s/g;

/** Reads no DTD. Throws unless the text is well-formed XML. */
export function readSvgTree(text: string): SvgElement {
  const top: SvgElement = { name: '', attributes: new Map(), children: [] };
  const open = [top];
  const parser = new SaxesParser();
  const addText = (content: string): unknown =>
    open.length > 1 && open[open.length - 1].children.push(content);
  parser.on('doctype', (doctype) => {
    for (const [, name] of doctype.matchAll(NAMESPACE_ENTITY)) parser.ENTITIES[name] = '';
  });
  parser.on('opentag', ({ name, attributes }) => {
    const element = {
      name: name.replace(/^svg:/, ''),
      attributes: new Map(Object.entries(attributes)),
      children: [],
    };
    open[open.length - 1].children.push(element);
    if (open.push(element) > DEEPEST) throw new Error(`Its elements are nested more than ${DEEPEST} deep`);
  });
  parser.on('closetag', () => open.pop());
  parser.on('text', addText);
  parser.on('cdata', addText);
  parser.on('error', (error) => {
    throw new Error(`It is not well-formed XML (${messageOf(error).replace(/\.$/, '')})`);
  });
  parser.write(text).close();
  const root = top.children[0] as SvgElement;
  if (root.name !== 'svg') throw new Error('It is no SVG, PNG or JPEG image');
  return root;
}

export const elementsOf = ({ children }: SvgElement): SvgElement[] =>
  children.filter((child) => typeof child !== 'string');

export const descendants = (element: SvgElement): SvgElement[] => [
  element,
  ...elementsOf(element).flatMap(descendants),
];
