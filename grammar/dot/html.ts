// A label in angle brackets: styled text, or a table.
import { decodeHTMLStrict } from 'entities/decode';
import { attributeOf } from '../labels/attributes';
import { RunList } from '../labels/run-list';
import { TAG, type Tag } from '../labels/tags';
import { cssColor } from './colors';
import type { Field } from './fields';
import { withNames, type Names } from './text';

export interface HtmlLabel {
  field: Field;
  /** The outermost table's tag and its first cell's, if it has a table. */
  table?: Tag;
  firstCell?: Tag;
}

/** Tables deeper than this are read as part of the cell that they are in. */
const DEEPEST = 24;

/** With X11's colours, and without black, which is no choice and would be lost on a dark ground. */
function asCss(tag: Tag): Tag {
  if (tag.name !== 'font' || tag.isClosing) return tag;
  const [color, face = ''] = [cssColor(attributeOf(tag, 'color') ?? 'black'), attributeOf(tag, 'face')];
  const styles = [
    /^(?:black|#000000)$|[";]/.test(color) ? '' : `color:${color}`,
    /bold/i.test(face) ? 'font-weight:bold' : '',
    /italic|oblique/i.test(face) ? 'font-style:italic' : '',
    /mono|courier|consolas/i.test(face) ? 'font-family:monospace' : '',
  ];
  return { ...tag, attributes: ` style="${styles.join(';')}"` };
}

export function readHtml(written: string, names: Names): HtmlLabel {
  const text = written.replace(/<!--[^]*?(?:-->|$)/g, '');
  const label: HtmlLabel = { field: { parts: [], isStacked: true } };
  /** A table stacks its rows, a row sets its cells side by side, and a cell stacks what it holds. */
  const open = [{ name: '', field: label.field }];
  /** A font or a style may stand around a whole table. */
  const styles: Tag[] = [];
  let runs: RunList | undefined;
  const list = (): RunList => {
    if (runs) return runs;
    runs = new RunList(false);
    for (const tag of styles.slice(-DEEPEST)) runs.addTag(tag);
    return runs;
  };
  const addText = (words: string): void => {
    // Here too, two backslashes are one.
    if (runs ?? words.trim())
      list().addText(withNames(decodeHTMLStrict(words.replace(/\s+/g, ' ')), { ...names, '\\': '\\' }));
  };
  const endText = (): void => {
    if (runs) open[open.length - 1].field.parts!.push({ text: runs.finish() });
    runs = undefined;
  };
  const addTag = (tag: Tag): void => {
    const { name, isClosing, attributes } = tag;
    const isEmpty = attributes.endsWith('/');
    if (!/^(?:table|tr|td)$/.test(name)) {
      if (/^[hv]r$/.test(name)) return;
      list().addTag(tag);
      if (isClosing) styles.pop();
      else if (!isEmpty && !/^(?:br|img)$/.test(name)) styles.push(tag);
      return;
    }
    endText();
    if (isClosing)
      return void open.splice(Math.max(1, open.findLastIndex((each) => each.name === name) >>> 0));
    if (name !== 'tr') label[name === 'td' ? 'firstCell' : 'table'] ??= tag;
    if (open.length > DEEPEST) return;
    const field = { parts: [], isStacked: name !== 'tr', port: attributeOf(tag, 'port') };
    open[open.length - 1].field.parts!.push(field);
    if (!isEmpty) open.push({ name, field });
  };
  let at = 0;
  for (const { 0: whole, 1: slash, 2: name = '', 3: attributes = '', index } of text.matchAll(TAG)) {
    addText(text.slice(at, index));
    addTag(asCss({ name: name.toLowerCase(), attributes: attributes.trimEnd(), isClosing: slash !== '' }));
    at = index + whole.length;
  }
  addText(text.slice(at));
  endText();
  return label;
}
