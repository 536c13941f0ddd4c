import { quote } from '../../../grammar/diagnostic';
import { NAMESPACES } from './names';
import { hasFixedPrefix, schemaName, type Prefixes } from './prefixes';
import type { Report } from './problems';
import type { ElementRule, Fields } from './rules';
import type { Tag } from './xml';

/** PrusaSlicer, Bambu Studio and their forks write these without the prefix that 3MF demands. */
const SLICER_ATTRIBUTE = /^(printable|auto_drop|face_property|paint_\w+)$/;

/** Files differ on whether the attributes of Materials and of balls carry a prefix. */
const unprefixed = (name: string): string => (name.includes(':') ? name.replace(/^(m|b2):/, '') : name);

/** Puts the attributes that `rule` knows into `record`, and returns the others that are to be kept. */
export function readAttributes(
  tag: Tag,
  rule: ElementRule,
  record: Fields,
  prefixes: Prefixes,
  report: Report,
  line: number,
): Record<string, string> | undefined {
  const texts: (string | undefined)[] = [];
  let foreign: [string, string][] | undefined;
  for (const key in tag.attributes) {
    const attribute = tag.attributes[key];
    const { uri, local, value } = attribute;
    if (uri === NAMESPACES.xmlns) continue;
    const name = unprefixed(schemaName(attribute) ?? '');
    const place = rule.attributes.findIndex((known) => unprefixed(known.name) === name);
    if (place >= 0) {
      texts[place] = value;
    } else if (uri === NAMESPACES.schemaInstance || (uri === NAMESPACES.xml && local !== 'lang')) {
      report('reserved-attribute', `The attribute ${attribute.name} is not allowed in 3MF`, line);
    } else {
      if (uri === '' && SLICER_ATTRIBUTE.test(local)) {
        report('slicer-attribute', `${local} is a slicer's own attribute, and should have a prefix`, line);
      } else if (uri === '' || (hasFixedPrefix(uri) && uri !== NAMESPACES.xml)) {
        report('schema', `<${tag.name}> has no attribute ${quote(attribute.name)}`, line);
      }
      (foreign ??= []).push([prefixes.nameOf(attribute), value]);
    }
  }
  rule.attributes.forEach(({ name, field, type, required, vital }, place) => {
    const text = texts[place];
    if (text === undefined && !required) return;
    const value = text === undefined ? undefined : type.parse(text);
    if (value === undefined) {
      const fault = text === undefined ? 'is missing' : `must be ${type.expected}, not ${quote(text)}`;
      report(vital ? 'unreadable-value' : 'schema', `The attribute ${name} of <${tag.name}> ${fault}`, line);
    }
    if (value !== undefined || required) record[field] = value ?? type.blank;
  });
  return foreign && Object.fromEntries(foreign);
}
