import { escapeXml } from '../../text/escape';
import { NAMESPACES } from './names';
import type { Tag } from './xml';

const FIXED = new Map([
  [NAMESPACES.core, ''],
  [NAMESPACES.materials, 'm'],
  [NAMESPACES.production, 'p'],
  [NAMESPACES.xml, 'xml'],
]);

/** By their prefixes in the schema table. A document may give them others, and use these for its own. */
export const RENAMEABLE = new Map([
  ['b', NAMESPACES.beamLattice],
  ['b2', NAMESPACES.balls],
  ['s', NAMESPACES.slice],
]);
const IN_SCHEMA = new Map([...FIXED, ...Array.from(RENAMEABLE, ([prefix, uri]) => [uri, prefix] as const)]);

export const isKnownNamespace = (uri: string): boolean => IN_SCHEMA.has(uri);
export const hasFixedPrefix = (uri: string): boolean => FIXED.has(uri);

const qualify = (prefix: string, local: string): string => (prefix ? `${prefix}:${local}` : local);

/** The name as the schema table spells it; undefined in a foreign namespace. */
export function schemaName({ uri, local }: { uri: string; local: string }): string | undefined {
  const prefix = uri === '' ? '' : IN_SCHEMA.get(uri);
  return prefix === undefined ? undefined : qualify(prefix, local);
}

/**
 * One prefix for each namespace of a model part, wherever the file declared it, so that kept markup
 * can be written back under declarations on the root alone.
 */
export class Prefixes {
  /** By prefix: what the root must declare. */
  readonly declared = new Map<string, string>();
  private readonly byUri = new Map(FIXED);

  prefixOf(uri: string, wanted: string): string {
    let prefix = uri === '' ? '' : this.byUri.get(uri);
    if (prefix === undefined) {
      const taken = (name: string): boolean => this.declared.has(name) || [...FIXED.values()].includes(name);
      prefix = wanted;
      for (let serial = this.declared.size; taken(prefix); serial++) prefix = `ns${serial}`;
      this.byUri.set(uri, prefix);
    }
    if (prefix !== '' && prefix !== 'xml') this.declared.set(prefix, uri);
    return prefix;
  }

  nameOf({ uri, prefix, local }: { uri: string; prefix: string; local: string }): string {
    return qualify(this.prefixOf(uri, prefix), local);
  }

  startTag(tag: Tag): string {
    let text = `<${this.nameOf(tag)}${tag.uri === '' ? ' xmlns=""' : ''}`;
    for (const attribute of Object.values(tag.attributes)) {
      if (attribute.uri !== NAMESPACES.xmlns)
        text += ` ${this.nameOf(attribute)}="${escapeXml(attribute.value)}"`;
    }
    return text + (tag.isSelfClosing ? '/>' : '>');
  }

  endTag(tag: Tag): string {
    return tag.isSelfClosing ? '' : `</${this.nameOf(tag)}>`;
  }
}
