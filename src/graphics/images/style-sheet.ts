// The CSS that drawing programs write. It becomes attributes, so that no rule is left to reach a page.
import { cached } from '../../text/memoize';
import { PRESENTATION } from './allowed';
import type { SvgElement } from './svg-tree';

/** `.a`, `#a`, `path` or `path.a`. */
const SIMPLE_SELECTOR = /^(?:#[\w-]+|\w*\.[\w-]+|\w+)$/;

function declarationsOf(text: string): [string, string][] {
  return text.split(';').flatMap((declaration): [string, string][] => {
    const colon = declaration.indexOf(':');
    const property = declaration.slice(0, colon).trim().toLowerCase();
    const value = declaration.slice(colon + 1).replace('!important', '');
    return colon > 0 && PRESENTATION.has(property) ? [[property, value.trim()]] : [];
  });
}

/** The rules at the top level, each with all that its braces hold. */
function rulesOf(css: string): { selectors: string; body: string }[] {
  const rules = [];
  let [depth, start, opening] = [0, 0, 0];
  for (const { 0: mark, index } of css.matchAll(/[{};]/g)) {
    if (mark === '{' && depth++ === 0) opening = index;
    const isClosed = mark === '}' && depth > 0 && --depth === 0;
    if (isClosed) rules.push({ selectors: css.slice(start, opening), body: css.slice(opening + 1, index) });
    else if (mark === ';' && depth === 0) rules.push({ selectors: css.slice(start, index), body: '' });
    if (depth === 0) start = index + 1;
  }
  return rules;
}

export class StyleSheet {
  /** Whether it has rules that are not applied, such as `@import` or `g > path`. */
  isPartial = false;
  private readonly bySelector = new Map<string, Map<string, { value: string; order: number }>>();

  constructor(css: string) {
    rulesOf(css.replace(/\/\*[^]*?(?:\*\/|$)/g, '')).forEach(({ selectors, body }, order) => {
      const declarations = new Map(declarationsOf(body));
      for (const selector of selectors.split(',').map((each) => each.trim())) {
        if (!SIMPLE_SELECTOR.test(selector)) {
          this.isPartial ||= selector !== '';
          continue;
        }
        const known = cached(this.bySelector, selector, () => new Map());
        for (const [property, value] of declarations) known.set(property, { value, order });
      }
    });
  }

  /** What its rules and its own `style` give an element, the weakest first. */
  declarationsFor({ name, attributes }: SvgElement): [string, string][] {
    const classes = (attributes.get('class')?.split(/\s+/) ?? []).map((each) => `.${each}`);
    const ranks = [[name], classes, classes.map((each) => name + each), [`#${attributes.get('id') ?? ''}`]];
    const fromRules = ranks.flatMap((selectors) =>
      [...new Set(selectors)]
        .flatMap((selector) => [...(this.bySelector.get(selector) ?? [])])
        .sort(([, a], [, b]) => a.order - b.order)
        .map(([property, { value }]): [string, string] => [property, value]),
    );
    return fromRules.concat(declarationsOf(attributes.get('style') ?? ''));
  }
}
