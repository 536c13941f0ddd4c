import { cached } from '../../text/memoize';
import { OWN_ADDRESS } from './allowed';
import { DEEPEST, descendants, elementsOf, type SvgElement } from './svg-tree';

/** Ten levels of ten `<use>`s are a short file that no renderer finishes. A detailed logo has a few hundred elements. */
const MOST_DRAWN = 50_000;

const idsIn = ([key, value]: [string, string]): string[] =>
  key === 'href' ? [value.slice(1)] : Array.from(value.matchAll(OWN_ADDRESS), (match) => match[1]);

/** Throws if following its references would draw too much, or never end. */
export function checkReferences(root: SvgElement): void {
  // Renderers differ in which of two elements with one id they take, so only the first keeps it.
  const byId = new Map<string, SvgElement>();
  for (const element of descendants(root)) {
    const id = element.attributes.get('id');
    if (id !== undefined && byId.has(id)) element.attributes.delete('id');
    else if (id !== undefined) byId.set(id, element);
  }
  let drawn = 0;
  const visit = (element: SvgElement, depth: number): void => {
    if (++drawn > MOST_DRAWN || depth > 2 * DEEPEST)
      throw new Error('It draws too many elements, or one that refers to itself');
    for (const next of [...elementsOf(element), ...targetsOf(element)]) visit(next, depth + 1);
  };
  const targets = new Map<SvgElement, SvgElement[]>();
  const targetsOf = (element: SvgElement): SvgElement[] =>
    cached(targets, element, () =>
      [...element.attributes].flatMap(idsIn).flatMap((id) => byId.get(id) ?? []),
    );
  visit(root, 0);
}
