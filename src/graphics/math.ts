// TeX to plain SVG shapes, so that no output and no page needs a typesetter or its fonts.
import type { Inset } from '../../grammar/runs';
import type { Libraries } from '../generated/on-demand';
import type { Graphic } from '../model/graphics';
import { escapeXml } from '../text/escape';
import type { LiteElement } from './mathjax';

export interface Formula {
  graphic: Graphic;
  inset: Omit<Inset, 'graphic'>;
}

/** MathJax's units in an em. */
const UNITS = 1000;
/** TeX's small letters are lower than Helvetica's. At this size they match. */
const SCALE = 1.15;
/** In units: around a formula, for what leans out of its box; and added to each stroke, which is thin beside our text. */
const [MARGIN, WEIGHT] = [60, 14];
/** In ems. `\hspace` and `\rule` can ask for any size. */
const LARGEST = 200;

const PACKAGES = 'base ams boldsymbol braket cancel color configmacros mathtools newcommand textmacros'.split(
  ' ',
);

/** What KaTeX, which Mermaid uses, knows besides. */
const MACROS = {
  ...Object.fromEntries([...'RNZ'].map((set) => [set, `\\mathbb{${set}}`])),
  bm: '\\boldsymbol',
  bold: '\\mathbf',
  degree: '^\\circ',
  infin: '\\infty',
  rarr: '\\to',
  larr: '\\gets',
  argmax: '\\operatorname*{arg\\,max}',
  argmin: '\\operatorname*{arg\\,min}',
  empty: '\\emptyset',
};

const KEPT = /^(?:d|x[12]?|y[12]?|c[xy]|r[xy]?|width|height|points|viewBox|transform|fill|stroke.*|font-.*)$/;

/** MathJax leaves the pen of a table's lines to its style sheet. */
const penOf = ({ attributes }: LiteElement): string =>
  'data-line' in attributes || 'data-frame' in attributes ? ' stroke-width="70" fill="none"' : '';

/** The shapes under an element. Its characters are added to `characters`. */
function shapesOf({ children }: LiteElement, characters: string[]): string {
  const written = children.map((child) => {
    if (!('attributes' in child)) {
      characters.push(child.value);
      return escapeXml(child.value);
    }
    const { kind, attributes } = child;
    const code = attributes['data-c'] as string | undefined;
    if (code) characters.push(String.fromCodePoint(parseInt(code, 16)));
    const kept = Object.entries(attributes).flatMap(([key, value]) =>
      KEPT.test(key) ? ` ${key}="${escapeXml(String(value))}"` : [],
    );
    const [start, content] = [kind + kept.join('') + penOf(child), shapesOf(child, characters)];
    if (start === 'g' || (kind === 'g' && content === '')) return content;
    return content === '' ? `<${start}/>` : `<${start}>${content}</${kind}>`;
  });
  return written.join('');
}

/** Each formula gets a new TeX, so that no definition reaches the next diagram. */
function typeset(tex: string, library: Libraries['mathjax']): LiteElement {
  const { HTMLHandler, liteAdaptor, MathJaxTexFont, SVG, TeX } = library;
  const formatError = (_: unknown, { message }: Error): never => {
    throw new Error(message);
  };
  const document = new HTMLHandler(liteAdaptor()).create('', {
    InputJax: new TeX({ packages: PACKAGES, macros: MACROS, formatError }),
    OutputJax: new SVG({ fontData: MathJaxTexFont, fontCache: 'none', linebreaks: { inline: false } }),
  });
  return (document.convert(tex, { display: true }) as LiteElement).children[0] as LiteElement;
}

/** Throws an error that says why, if it cannot be drawn. */
export function setFormula(tex: string, library: Libraries['mathjax']): Formula {
  const root = typeset(tex, library);
  const [left, top, across, down] = String(root.attributes.viewBox).split(' ').map(Number);
  const [width, height] = [across, down].map((side) => Math.ceil(Math.max(0, side)) + 2 * MARGIN);
  if (!(Math.max(width, height) <= LARGEST * UNITS)) throw new Error(`It is more than ${LARGEST} em across`);
  const characters: string[] = [];
  const shapes = shapesOf(root, characters).replace('stroke-width="0"', `stroke-width="${WEIGHT}"`);
  const ems = (units: number): number => Math.round(SCALE * units) / UNITS;
  return {
    graphic: {
      width,
      height,
      svg: `<g transform="translate(${MARGIN - left} ${Math.round(MARGIN - top)})">${shapes}</g>`,
    },
    inset: {
      width: ems(width),
      height: ems(height),
      depth: ems(top + down + MARGIN),
      // Italic and bold letters have code points of their own, which nobody would search for.
      text: characters
        .join('')
        .replace(/[\u{1d400}-\u{1d7ff}ℎ]/gu, (letter) => letter.normalize('NFKC'))
        .replace(/\p{Cf}/gu, ''),
    },
  };
}
