import { eastAsianWidth } from 'get-east-asian-width';
import { memoize } from './memoize';

/** Pictures ask for these fonts because they share one set of widths, and every system has one of them. */
export const FONT_FAMILY = 'Helvetica, Arial, "Liberation Sans", Arimo, sans-serif';

/** These are all 0.6 em wide. The PNG's renderer finds no name that is in quotes. */
export const CODE_FAMILY = 'Menlo, Liberation Mono, DejaVu Sans Mono, Courier New, monospace';

/** The characters of each advance width, in hundredths of an em. */
const REGULAR = {
  20: "'ι‘’",
  22: 'ijl',
  26: '|¦',
  28: ' !,./:;I[\\]ft·Ι',
  33: '()-`r{}',
  35: '"¡ª²³¹ºг“”•',
  40: '*°τ',
  46: '^εζξзкт',
  50: 'Jcksvxyzγκλνςχсухчьэ↑↓',
  56: '#$0123456789?L_abdeghnopqu¢£¥§«±»ð÷þΓδηθορυГабвеинопрця–',
  58: '+<=>~',
  61: 'FTZ¬µ¿×ßøΖΣΤαβμσЗКТдл',
  67: '&ABEKPSVXYÞΑΒΔΕΚΛΞΡΥΧφАБВЕЛРУХЧЬжъ',
  72: 'CDHNRUwÐΗΝΠπψДИНПСЭЯмы',
  78: 'GOQ©®ΩФЦюØΘΟΦωОЪфшщ',
  83: 'Mm¼½¾ΜΨМ',
  89: '%æЖШЫ',
  94: 'WЩ',
  101: '@ÆЮ—…←→↔',
};
/** An Arabic letter's width depends on its neighbours, so these are the means of its forms. The rest are usual letters. */
const SEMITIC = { 28: 'اأإآויןז،', 40: 'لبتثنيئנג', 48: 'رزدذوؤةهفقم', 85: 'سشصض' };
const BOLD = {
  28: " ,./I\\ijl|'",
  33: '!()-:;[]`ft',
  39: '*r{}',
  49: '"z',
  56: '#$0123456789J_aceksvxy',
  61: '?FLTZbdghnopqu',
  67: 'EPSVXY',
  72: '&ABCDHKNRU',
  78: 'GOQw',
  89: '%m',
};

const tableOf = (groups: Record<number, string>): Map<string, number> =>
  new Map(
    Object.entries(groups).flatMap(([width, characters]) =>
      Array.from(characters, (character) => [character, Number(width) / 100] as const),
    ),
  );

const [regular, bold] = [new Map([...tableOf(REGULAR), ...tableOf(SEMITIC)]), tableOf(BOLD)];

/** In ems, for what the tables lack. Each is the usual fonts' mean or a little over. */
const ESTIMATES = { emoji: 1.25, wide: 1, symbol: 0.85, capital: 0.72, letter: 0.58 };
const EMOJI = /\p{Emoji_Presentation}|\ufe0f/u;
/** What is drawn as one character: a flag, or a base with its marks, modifiers and joined emoji. */
const CLUSTER = /\p{RI}{2}|[^](?:[\p{M}\p{Emoji_Modifier}\u{e0020}-\u{e007f}]|\u200d\p{ExtPict})*/gu;

const CLUSTER_AT = new RegExp(CLUSTER, 'uy');
/** No character before this one joins the one that it follows. */
const FIRST_MARK = 0x300;

export const clustersOf = (text: string): string[] => text.match(CLUSTER) ?? [];

/** Whether a line may break on either side of it, as between Chinese characters. */
export const isWide = (cluster: string): boolean => eastAsianWidth(cluster.codePointAt(0) ?? 0) === 2;

const estimate = memoize((cluster): number => {
  if (EMOJI.test(cluster)) return ESTIMATES.emoji;
  if (isWide(cluster)) return ESTIMATES.wide;
  const [base] = cluster.normalize('NFD');
  if (/[\p{M}\p{DI}]/u.test(base)) return 0;
  const kind = /\p{S}/u.test(base) ? 'symbol' : /\p{Lu}/u.test(base) ? 'capital' : 'letter';
  return regular.get(base) ?? ESTIMATES[kind];
});

const widthOf = (cluster: string, isBold: boolean): number =>
  (isBold ? bold.get(cluster) : undefined) ?? regular.get(cluster) ?? estimate(cluster);

/** By character code, regular and bold: nearly all that is measured is ASCII. */
const ASCII = [false, true].map((isBold) =>
  Float64Array.from({ length: 0x7f }, (_, code) =>
    code < 0x20 ? ESTIMATES.letter : widthOf(String.fromCharCode(code), isBold),
  ),
);

/** The width of one line, in ems. */
export function textWidth(text: string, isBold = false): number {
  const table = ASCII[Number(isBold)];
  let width = 0;
  // Each use of `text` is a slow look-up, since strings come in many inner forms. So each character is read once.
  const { length } = text;
  for (let at = 0, code = length > 0 ? text.charCodeAt(0) : 0; at < length;) {
    const next = at + 1 < length ? text.charCodeAt(at + 1) : 0;
    if (code < 0x7f && next < FIRST_MARK) {
      width += table[code];
      code = next;
      at++;
    } else {
      CLUSTER_AT.lastIndex = at;
      CLUSTER_AT.test(text);
      width += widthOf(text.slice(at, (at = CLUSTER_AT.lastIndex)), isBold);
      code = at < length ? text.charCodeAt(at) : 0;
    }
  }
  return width;
}

/** The same in a monospaced font, which takes what it lacks from another. */
export const codeWidth = (text: string): number =>
  clustersOf(text).reduce((sum, cluster) => sum + Math.max(0.6, isWide(cluster) ? estimate(cluster) : 0), 0);
