// The words in which schema.ts and schema-extensions.ts describe XML.
import type { Resource } from './document';
import { ID, type ValueType } from './values';

/** Any record of a document, as the table sees it. */
export type Fields = Record<string, unknown>;

export interface AttributeRule {
  name: string;
  field: string;
  type: ValueType;
  required: boolean;
  /** Without a good value, the meaning of the file is in doubt. */
  vital: boolean;
}

export interface ElementRule {
  name: string;
  /** As in a regular expression. */
  occurs: '1' | '?' | '*' | '+';
  attributes: AttributeRule[];
  children: ElementRule[];
  /** Where the parent's record keeps it. Without one, its content goes straight into that record. */
  field?: string;
  kind?: Resource['kind'];
  /** The list holds the value of its one attribute, and not a record. */
  bare?: boolean;
  /** Its text is the record's `value`. */
  text?: boolean;
}

export const optional = (name: string, type: ValueType, field = name): AttributeRule => ({
  name,
  field,
  type,
  required: false,
  vital: false,
});
export const vital = (rule: AttributeRule): AttributeRule => ({ ...rule, vital: true });
export const expected = (name: string, type: ValueType, field = name): AttributeRule => ({
  ...optional(name, type, field),
  required: true,
});
export const required = (name: string, type: ValueType, field = name): AttributeRule =>
  vital(expected(name, type, field));

export const list = (
  name: string,
  field: string,
  attributes: AttributeRule[],
  children: ElementRule[] = [],
): ElementRule => ({ name, occurs: '+', field, attributes, children });
export const wrapper = (
  name: string,
  occurs: '1' | '?',
  children: ElementRule[],
  attributes: AttributeRule[] = [],
): ElementRule => ({ name, occurs, attributes, children });
export const anyNumber = (rule: ElementRule): ElementRule => ({ ...rule, occurs: '*' });
export const entries = (name: string, ...attributes: AttributeRule[]): ElementRule =>
  list(name, 'entries', attributes);
export const values = (name: string, attribute: AttributeRule): ElementRule => ({
  ...entries(name, attribute),
  bare: true,
});

export function resource(
  name: string,
  kind: Resource['kind'],
  attributes: AttributeRule[],
  ...children: ElementRule[]
): ElementRule {
  return { ...anyNumber(list(name, 'resources', [required('id', ID), ...attributes], children)), kind };
}
