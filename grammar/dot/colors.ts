// DOT's colours as CSS: X11's names, hue-saturation-value, and Brewer's schemes.
import brewer from 'colorbrewer/index.es.js';
import { colorsNamed } from 'culori/fn';

const tableOf = (pairs: string): Map<string, string> =>
  new Map(pairs.split(/\s+/).map((pair) => pair.replace(':', ':#').split(':') as [string, string]));

/** Where X11 differs from CSS, or has a name that CSS lacks. */
const X11 = tableOf(`gray:c0c0c0 grey:c0c0c0 green:00ff00 maroon:b03060 purple:a020f0 lightgoldenrod:eedd82
  lightslateblue:8470ff navyblue:000080 violetred:d02090 webgray:808080 webgrey:808080 webgreen:008000
  webmaroon:800000 webpurple:800080 x11gray:bebebe x11grey:bebebe x11green:00ff00 x11maroon:b03060 x11purple:a020f0`);

/** The names that have shades 1 to 4, and the first of those. */
const BRIGHTEST =
  tableOf(`antiquewhite:ffefdb aquamarine:7fffd4 azure:f0ffff bisque:ffe4c4 blue:0000ff brown:ff4040 burlywood:ffd39b
  cadetblue:98f5ff chartreuse:7fff00 chocolate:ff7f24 coral:ff7256 cornsilk:fff8dc cyan:00ffff
  darkgoldenrod:ffb90f darkolivegreen:caff70 darkorange:ff7f00 darkorchid:bf3eff darkseagreen:c1ffc1
  darkslategray:97ffff deeppink:ff1493 deepskyblue:00bfff dodgerblue:1e90ff firebrick:ff3030 gold:ffd700
  goldenrod:ffc125 green:00ff00 honeydew:f0fff0 hotpink:ff6eb4 indianred:ff6a6a ivory:fffff0 khaki:fff68f
  lavenderblush:fff0f5 lemonchiffon:fffacd lightblue:bfefff lightcyan:e0ffff lightgoldenrod:ffec8b
  lightpink:ffaeb9 lightsalmon:ffa07a lightskyblue:b0e2ff lightsteelblue:cae1ff lightyellow:ffffe0
  magenta:ff00ff maroon:ff34b3 mediumorchid:e066ff mediumpurple:ab82ff mistyrose:ffe4e1 navajowhite:ffdead
  olivedrab:c0ff3e orange:ffa500 orangered:ff4500 orchid:ff83fa palegreen:9aff9a paleturquoise:bbffff
  palevioletred:ff82ab peachpuff:ffdab9 pink:ffb5c5 plum:ffbbff purple:9b30ff red:ff0000 rosybrown:ffc1c1
  royalblue:4876ff salmon:ff8c69 seagreen:54ff9f seashell:fff5ee sienna:ff8247 skyblue:87ceff slateblue:836fff
  slategray:c6e2ff snow:fffafa springgreen:00ff7f steelblue:63b8ff tan:ffa54f thistle:ffe1ff tomato:ff6347
  turquoise:00f5ff violetred:ff3e96 wheat:ffe7ba yellow:ffff00`);
/** X11 made the other three by these factors. */
const SHADES = [1, 0.932, 0.804, 0.548];

const hexOf = (channels: number[]): string =>
  `#${channels.map((value) => Math.round(value).toString(16).padStart(2, '0')).join('')}`;

function fromHsv(parts: number[]): string {
  const [hue, saturation, value] = parts.map((part) => Math.min(1, part));
  const channel = (phase: number): number => {
    const at = (phase + 6 * hue) % 6;
    return 255 * value * (1 - saturation * Math.max(0, Math.min(at, 4 - at, 1)));
  };
  return hexOf([5, 3, 1].map(channel));
}

/** As in `blues9` and `3`. A scheme's name may end in a digit too: `set312`. */
function fromBrewer(scheme: string, number: number): string | undefined {
  for (const [name, sizes] of Object.entries(brewer)) {
    const size = scheme.startsWith(name.toLowerCase()) ? Number(scheme.slice(name.length)) : NaN;
    if (size > 0) return sizes[size]?.[number - 1];
  }
  return undefined;
}

function fromX11(name: string): string | undefined {
  const [, base, number] = /^([a-z]+)(\d{1,3})$/.exec(name) ?? [];
  if (/^gr[ae]y$/.test(base) && +number <= 100) return hexOf([0, 0, 0].fill(2.55 * +number));
  const [brightest, shade] = [BRIGHTEST.get(base), SHADES[+number - 1]];
  if (!brightest || !shade) return X11.get(name);
  return hexOf([1, 3, 5].map((at) => shade * parseInt(brightest.slice(at, at + 2), 16)));
}

/** Of a list or a gradient, the first colour. A name that is not X11's own is left for CSS to know. */
export function cssColor(written: string, defaultScheme = ''): string {
  const first = written.split(':').find((each) => each.trim() !== '') ?? '';
  const color = first.split(';')[0].trim().toLowerCase();
  const numbers = color.split(/[\s,]+/, 5).map(Number);
  if (numbers.length >= 3 && numbers.every((number) => number >= 0)) return fromHsv(numbers);
  const slash = color.lastIndexOf('/');
  const scheme = slash < 0 || color.startsWith('//') ? defaultScheme.toLowerCase() : color.slice(1, slash);
  const name = color.slice(slash + 1).replaceAll(' ', '');
  if (/^\d{1,2}$/.test(name)) return fromBrewer(scheme, +name) ?? name;
  if (/^(?:none|invis)$/.test(name)) return 'transparent';
  return (scheme === 'svg' ? undefined : fromX11(name)) ?? name;
}

/** A number is looked up only once its scheme is known. */
export function isColor(written: string): boolean {
  const color = cssColor(written);
  return /^(?:#(?:[\da-f]{3,4}){1,2}|transparent|\d*)$/.test(color) || Object.hasOwn(colorsNamed, color);
}
