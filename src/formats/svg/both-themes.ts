// One picture from a light and a dark one. It is the light one, with classes that a dark colour scheme repaints.

/** The attributes that CSS can replace, each with its letter in a class's name. */
const PAINTS = new Map([
  ['fill', 'F'],
  ['stroke', 'S'],
  ['color', 'C'],
  ['opacity', 'O'],
  ['fill-opacity', 'U'],
  ['stroke-opacity', 'V'],
]);
/** Only these go into a style sheet. */
const PLAIN_VALUE = /^(?:#[\da-f]{6}|[\d.]+)$/;

/** What is drawn otherwise in the dark, and not only in other colours, stands twice. */
const ONLY = {
  light: { name: 'merfolk-light', rule: 'display:none' },
  dark: { name: 'merfolk-dark', rule: 'display:inline' },
};

// The markup is our own, in which each `<`, `>` and `"` of a text or a value is escaped.
const TAG = /<[^>]*>/g;
const ATTRIBUTE = / ([\w:-]+)="([^"]*)"/g;

/** Its elements and the texts between them. */
function childrenOf(markup: string): string[] {
  const children: string[] = [];
  let [depth, from] = [0, 0];
  const cutAt = (to: number): void => {
    if (to > from) children.push(markup.slice(from, to));
    from = to;
  };
  for (const { 0: tag, index } of markup.matchAll(TAG)) {
    if (depth === 0) cutAt(index);
    depth += tag[1] === '/' ? -1 : tag.endsWith('/>') ? 0 : 1;
    if (depth === 0) cutAt(index + tag.length);
  }
  cutAt(markup.length);
  return children;
}

/** Of a text, all of it. */
const startTagOf = (markup: string): string =>
  markup[0] === '<' ? markup.slice(0, markup.indexOf('>') + 1) : markup;

/** What two elements share if they differ at most in their paint and their content. */
function formOf(markup: string): string {
  const tag = startTagOf(markup);
  return tag[0] === '<'
    ? tag.replace(ATTRIBUTE, (all, key: string, value: string) =>
        PAINTS.has(key) && PLAIN_VALUE.test(value) ? ` ${key}` : all,
      )
    : tag;
}

class Merger {
  /** By class. A name spells its rule, so pictures in one page can share a name only where they agree. */
  readonly rules = new Map<string, string>();

  /** Two of one form. */
  element(light: string, dark: string): string {
    if (light === dark) return light;
    const [tag, darkTag] = [light, dark].map(startTagOf);
    const start = tag === darkTag ? tag : this.repainted(tag, darkTag);
    if (tag.length === light.length) return start;
    const end = light.slice(light.lastIndexOf('<'));
    return (
      start +
      this.content(light.slice(tag.length, -end.length), dark.slice(darkTag.length, -end.length)) +
      end
    );
  }

  private content(light: string, dark: string): string {
    if (light === dark) return light;
    const [lights, darks] = [light, dark].map(childrenOf);
    const [forms, darkForms] = [lights, darks].map((all) => all.map(formOf));
    let [merged, at, darkAt] = ['', 0, 0];
    while (at < lights.length || darkAt < darks.length) {
      const [skipped, darkSkipped] = gapToMatch(forms, at, darkForms, darkAt);
      merged += this.only('light', lights.slice(at, (at += skipped)).join(''));
      merged += this.only('dark', darks.slice(darkAt, (darkAt += darkSkipped)).join(''));
      if (at < lights.length) merged += this.element(lights[at++], darks[darkAt++]);
    }
    return merged;
  }

  private only(shade: keyof typeof ONLY, markup: string): string {
    if (markup === '') return '';
    const { name, rule } = ONLY[shade];
    this.rules.set(name, rule);
    if (shade === 'light') return `<g class="${name}">${markup}</g>`;
    const unmarked = markup.replace(TAG, (tag) => tag.replace(/ data-\w+="[^"]*"/g, ''));
    return `<g class="${name}" display="none">${unmarked}</g>`;
  }

  private repainted(tag: string, darkTag: string): string {
    const before = [...tag.matchAll(ATTRIBUTE)];
    const changes = [...darkTag.matchAll(ATTRIBUTE)].filter(([all], at) => all !== before[at][0]);
    // A patch's rim has the colour of its inside, which the name then says once.
    const parts = changes.map(([, key, value], at) =>
      PAINTS.get(key)!.concat(value === changes[at - 1]?.[2] ? '' : value.replace('#', '').replace('.', '_')),
    );
    const name = `mf${parts.join('')}`;
    this.rules.set(name, changes.map(([, key, value]) => `${key}:${value}`).join(';'));
    return tag.includes(' class="')
      ? tag.replace(' class="', ` class="${name} `)
      : tag.replace(/\/?>$/, ` class="${name}"$&`);
  }
}

/** A theme adds or joins a few shapes in one place. Looking further would take the square of the time. */
const FURTHEST = 64;

/** The fewest of each list to pass over until both have one form again; or else all the rest. */
function gapToMatch(
  one: readonly string[],
  from: number,
  other: readonly string[],
  otherFrom: number,
): number[] {
  for (let sum = 0; sum <= FURTHEST; sum++)
    for (let own = 0; own <= sum && from + own < one.length; own++)
      if (one[from + own] === other[otherFrom + sum - own]) return [own, sum - own];
  return [one.length - from, other.length - otherFrom];
}

/** Both are `<svg>` elements of one size. A program that knows no CSS draws the light one. */
export function inBothThemes(light: string, dark: string): string {
  const merger = new Merger();
  const svg = merger.element(light, dark);
  if (merger.rules.size === 0) return svg;
  const rules = Array.from(merger.rules, ([name, rule]) => `.${name}{${rule}}`).join('');
  // Before the drawing, so that no light picture shows while a long file loads.
  return svg.replace('</desc>', () => `</desc>\n<style>@media (prefers-color-scheme:dark){${rules}}</style>`);
}
