// What an HTML element's name and attributes say: a style, or an icon.
import type { RunStyle } from '../runs';
import type { Tag } from './tags';

const STYLES: [RegExp, RunStyle][] = [
  [/^(?:b|strong|th|h[1-6])$/, { bold: true }],
  [/^(?:i|em)$/, { italic: true }],
  [/^(?:code|tt|kbd|pre)$/, { code: true }],
  [/^(?:s|del|strike)$/, { strike: true }],
  [/^(?:u|ins)$/, { underline: true }],
  [/^sup$/, { script: 'super' }],
  [/^sub$/, { script: 'sub' }],
];

const ATTRIBUTE = /(?<![\w-])([\w-]+)\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s"']+))/g;
const COLOR = /^(?!inherit|initial|unset|currentcolor|transparent|var\()[#\w][\w\s(),.%/-]{0,60}$/i;
/** Font Awesome's classes that name no icon. */
const MODIFIER =
  /^fa-(?:solid|regular|light|thin|duotone|brands|sharp|fw|2?xs|sm|lg|2?xl|\d+x|spin|pulse|beat|fade|bounce|shake|border|inverse|(?:flip|rotate|pull)-(?:\d+|horizontal|vertical|both|left|right))$/;
const PREFIXES = new Map([
  ['fa-solid', 'fas'],
  ['fa-regular', 'far'],
  ['fa-brands', 'fab'],
]);

export function attributeOf({ attributes }: Tag, wanted: string): string | undefined {
  if (!attributes.includes('=')) return undefined;
  for (const [, name, double, single, bare] of attributes.matchAll(ATTRIBUTE))
    if (name.toLowerCase() === wanted) return (double ?? single ?? bare.replace(/\/$/, '')).trim();
  return undefined;
}

/** An image's path, or the name of a Font Awesome icon as Mermaid writes it. */
export function iconOf(tag: Tag): string | undefined {
  if (tag.name === 'img') return attributeOf(tag, 'src') || undefined;
  const classes = attributeOf(tag, 'class')?.split(/\s+/) ?? [];
  const icon = classes.find((word) => /^fa-[\w-]+$/.test(word) && !MODIFIER.test(word));
  const prefix = classes.map((word) => PREFIXES.get(word) ?? word).find((word) => /^fa[bdklrs]$/.test(word));
  return icon && `${prefix ?? 'fa'}:${icon}`;
}

/** The style inside the element, given the one around it. */
export function styleIn(tag: Tag, outer: RunStyle): RunStyle {
  const style = { ...outer, ...STYLES.find(([names]) => names.test(tag.name))?.[1] };
  const set = (key: 'bold' | 'italic' | 'code' | 'strike' | 'underline', isOn: boolean): void => {
    if (isOn) style[key] = true;
    else delete style[key];
  };
  const declarations = `color:${attributeOf(tag, 'color') ?? ''};${attributeOf(tag, 'style') ?? ''}`;
  for (const declaration of declarations.replaceAll('!important', '').split(';')) {
    const [key, value = ''] = declaration.split(':', 2).map((part) => part.trim());
    const property = key.toLowerCase();
    if (property === 'color' && COLOR.test(value)) style.color = value;
    else if (property === 'font-weight') set('bold', /^(?:bold|[6-9]00)/i.test(value));
    else if (property === 'font-style') set('italic', /^(?:italic|oblique)/i.test(value));
    else if (property === 'font-family') set('code', /mono|courier|consolas/i.test(value));
    else if (/^text-decoration(?:-line)?$/.test(property)) {
      if (/underline/i.test(value)) style.underline = true;
      if (/line-through/i.test(value)) style.strike = true;
    }
  }
  return style;
}
