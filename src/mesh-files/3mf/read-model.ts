import { quote } from '../../../grammar/diagnostic';
import { escapeXml } from '../../text/escape';
import type { ForeignResource, ModelPart } from './document';
import type { Extensible, ForeignMarkup } from './materials';
import { NAMESPACES } from './names';
import { hasFixedPrefix, isKnownNamespace, Prefixes, schemaName } from './prefixes';
import { refuse, type Report } from './problems';
import { readAttributes } from './read-attributes';
import { MeshReader } from './read-mesh';
import type { Counted, Package, Part } from './read-package';
import type { ElementRule, Fields } from './rules';
import { MESH, MODEL, RESOURCES, TRIANGLE, TRIANGLES, VERTEX } from './schema';
import { Upgrade093 } from './upgrade-093';
import { ID } from './values';
import { parseXml, type Cursor, type Tag, type XmlHandler } from './xml';

/** A model part, and where its pieces stood in the file. */
export interface ReadModel {
  model: ModelPart & { path: string };
  /** The line of a record, or of a group's entry or a mesh's triangle. */
  lineOf: (record: object, entry?: number) => number | undefined;
  report: Report;
}

/** An element that is open. */
interface Frame {
  tag: Tag;
  line: number;
  rule: ElementRule;
  record: Fields;
  /** The record, and the key in it, that keep this element's foreign markup. */
  keeper: Extensible;
  key: string;
  /** How many of each of the rule's children it has had. */
  counts: number[];
}

const foreignOf = ({ keeper, key }: Frame): ForeignMarkup => ((keeper.foreign ??= {})[key] ??= {});
const append = (record: Fields, field: string, value: unknown): number =>
  ((record[field] ??= []) as unknown[]).push(value) - 1;
const countedAs = (rule?: ElementRule): Counted =>
  rule === VERTEX ? 'vertices' : rule === TRIANGLE ? 'triangles' : 'XML elements';

class ModelReader implements XmlHandler {
  readonly model: ReadModel['model'];
  readonly lines = new Map<object, number>();
  readonly entryLines = new Map<object, number[] | Uint32Array>();
  private readonly frames: Frame[] = [];
  private readonly prefixes = new Prefixes();
  private readonly opened: Package;
  private readonly report: Report;
  private mesh = new MeshReader();
  /** Set inside an element that is kept as text. */
  private kept?: { depth: number; into: { xml?: string } };

  constructor(path: string, opened: Package, report: Report) {
    this.model = { path, resources: [], build: [] };
    this.opened = opened;
    this.report = report;
  }

  open(tag: Tag, line: number): void {
    const parent = this.frames.at(-1);
    const rule = this.kept ? undefined : parent ? this.childRule(parent, tag, line) : MODEL;
    this.opened.count(countedAs(rule), this.model.path, line);
    if (parent?.rule === RESOURCES && !this.kept) this.opened.count('resources', this.model.path, line);
    if (!rule) return this.keep(parent!, tag, line);
    if (!parent) this.openRoot(tag, line);
    const record = rule.field
      ? { ...(rule.kind && { kind: rule.kind }) }
      : (parent?.record ?? (this.model as unknown as Fields));
    const frame: Frame = { tag, line, rule, record, keeper: record, key: rule.name, counts: [] };
    const attributes = readAttributes(tag, rule, record, this.prefixes, this.report, line);
    if (parent && rule.field) this.attach(frame, rule.field, parent.record);
    if (attributes) foreignOf(frame).attributes = attributes;
    if (rule.name === 'build') this.lines.set(this.model.build, line);
    this.frames.push(frame);
    if (!parent) this.resolveExtensions(tag, line);
    if (rule.text)
      Object.assign(record, { name: this.resolveName(String(frame.record.name).trim(), line), value: '' });
  }

  close(tag: Tag): void {
    if (this.kept) {
      this.kept.into.xml += this.prefixes.endTag(tag);
      if (--this.kept.depth === 0) this.kept = undefined;
      return;
    }
    const { rule, record, counts, line } = this.frames.pop()!;
    rule.children.forEach(({ name, occurs, field }, place) => {
      if (counts[place] || occurs === '?' || occurs === '*') return;
      // Whether a mesh needs triangles depends on a lattice, which follows them.
      if (rule === TRIANGLES || (rule.children[place] === TRIANGLES && record.beamLattice)) return;
      this.report(
        'schema',
        `<${tag.name}> must hold ${occurs === '1' ? 'a' : 'at least one'} <${name}>`,
        line,
      );
      if (field === 'entries') record.entries = [];
    });
    if (rule === MESH) {
      if (counts[1] && this.mesh.lines.length === 0 && !record.beamLattice)
        this.report('schema', '<triangles> must hold at least one <triangle>', line);
      Object.assign(record, this.mesh.finish());
      this.entryLines.set(record, this.mesh.lines.toArray());
      this.mesh = new MeshReader();
    } else if (rule === MODEL && this.prefixes.declared.size > 0) {
      this.model.namespaces = Object.fromEntries(this.prefixes.declared);
    }
  }

  text(text: string, line: number): void {
    const frame = this.frames.at(-1);
    if (this.kept) this.kept.into.xml += escapeXml(text);
    else if (frame?.rule.text) (frame.record.value as string) += text;
    else if (frame && text.trim())
      this.report('schema', `<${frame.tag.name}> may not hold the text ${quote(text.trim())}`, line);
  }

  shortcut(cursor: Cursor): void {
    const frame = this.frames.at(-1);
    const child = frame?.rule.children[0];
    if (!frame || this.kept || frame.tag.prefix !== '' || (child !== VERTEX && child !== TRIANGLE)) return;
    const taken = child === VERTEX ? this.mesh.takeVertices(cursor) : this.mesh.takeTriangles(cursor);
    frame.counts[0] = (frame.counts[0] ?? 0) + taken;
    this.opened.count(countedAs(child), this.model.path, cursor.line, taken);
  }

  /** Undefined for an element that the schemas do not have here. */
  private childRule(
    { rule, counts, tag: parentTag }: Frame,
    tag: Tag,
    line: number,
  ): ElementRule | undefined {
    // Version 1.1 of Beam Lattice had the balls in its own namespace.
    const name =
      tag.uri === NAMESPACES.beamLattice && tag.local.startsWith('ball')
        ? `b2:${tag.local}`
        : schemaName(tag);
    if (name === undefined) return undefined;
    const place = rule.children.findIndex((child) => child.name === name || child.name === `m:${name}`);
    const child = rule.children[place] as ElementRule | undefined;
    if (!child) {
      this.report('schema', `<${tag.name}> is not allowed in <${parentTag.name}>`, line);
      return undefined;
    }
    if (child.name !== name || tag.uri === '') {
      const namespace = child.name === name ? NAMESPACES.core : NAMESPACES.materials;
      this.report('schema', `<${tag.name}> must be in the namespace ${namespace}`, line);
    }
    if (counts[place] && (child.occurs === '1' || child.occurs === '?')) {
      this.report(
        child === MESH ? 'unreadable-value' : 'schema',
        `<${parentTag.name}> may hold only one <${child.name}>`,
        line,
      );
    }
    // Resources come in any order, but for objects, which come last. So do the pieces of a lattice.
    const latest = counts.length - 1;
    const isOrdered =
      rule === RESOURCES ? rule.children[latest]?.kind === 'object' : !rule.name.startsWith('b:');
    if (place < latest && isOrdered) {
      this.report('element-order', `<${tag.name}> should come before <${rule.children[latest].name}>`, line);
    }
    counts[place] = (counts[place] ?? 0) + 1;
    return child;
  }

  /** Puts a new element's record into its parent's. */
  private attach(frame: Frame, field: string, parent: Fields): void {
    const { rule, record, line } = frame;
    let index: number | undefined;
    if (rule === VERTEX) index = this.mesh.addVertex(record as Record<string, number>);
    else if (rule === TRIANGLE) index = this.mesh.addTriangle(record as Record<string, number>, line);
    else if (rule.bare) index = append(parent, field, record[rule.attributes[0].field]);
    else if (rule.occurs === '?') parent[field] = record;
    else append(parent, field, record);

    if (index !== undefined) Object.assign(frame, { keeper: parent, key: `${rule.name}[${index}]` });
    if (field === 'entries') {
      if (!this.entryLines.has(parent)) this.entryLines.set(parent, []);
      (this.entryLines.get(parent) as number[]).push(line);
    } else if (index === undefined) this.lines.set(record, line);
  }

  private keep(parent: Frame, tag: Tag, line: number): void {
    if (!this.kept && parent.rule === RESOURCES) {
      const id = ID.parse(tag.attributes.id?.value ?? '');
      const resource: ForeignResource = { kind: 'foreign', ...(id && { id }), xml: '' };
      this.model.resources.push(resource);
      this.lines.set(resource, line);
      this.kept = { depth: 0, into: resource };
    }
    this.kept ??= { depth: 0, into: foreignOf(parent) };
    this.kept.depth++;
    this.kept.into.xml = (this.kept.into.xml ?? '') + this.prefixes.startTag(tag);
  }

  private openRoot(tag: Tag, line: number): void {
    if (tag.local !== 'model' || (tag.uri !== NAMESPACES.core && tag.uri !== '')) {
      const found = `<${tag.local}>${tag.uri && ` of ${tag.uri}`}`;
      refuse(
        'missing-model',
        `The root must be <model> of ${NAMESPACES.core}, not ${found}`,
        this.model.path,
        line,
      );
    }
    if (tag.uri === '') this.report('schema', `<model> must be in the namespace ${NAMESPACES.core}`, line);
    for (const [prefix, uri] of Object.entries(tag.ns)) {
      if (!hasFixedPrefix(uri) && uri !== NAMESPACES.schemaInstance) this.prefixes.prefixOf(uri, prefix);
    }
  }

  private resolveExtensions({ ns }: Tag, line: number): void {
    for (const field of ['requiredExtensions', 'recommendedExtensions'] as const) {
      const prefixes = this.model[field]?.flatMap((prefix) => {
        const uri = ns[prefix] as string | undefined;
        if (field === 'requiredExtensions' && !isKnownNamespace(uri ?? '')) {
          const extension = uri
            ? `${uri} (prefix ${prefix}), which is not supported`
            : `with the prefix ${quote(prefix)}, which it does not declare`;
          this.report('required-extension', `The file requires the extension ${extension}`, line);
        } else if (!uri) this.report('schema', `The prefix ${quote(prefix)} is not declared`, line);
        return (uri && this.prefixes.prefixOf(uri, prefix)) || [];
      });
      if (prefixes) this.model[field] = prefixes;
    }
  }

  /** A metadata name is a qualified name, so its prefix follows the namespace. */
  private resolveName(name: string, line: number): string {
    const [, prefix, local] = /^([^:]+):(.*)$/s.exec(name) ?? [];
    if (!prefix) return name;
    const uri = this.frames.findLast(({ tag }) => prefix in tag.ns)?.tag.ns[prefix];
    if (uri) return this.prefixes.nameOf({ uri, prefix, local });
    this.report('metadata', `The prefix of the name ${quote(name)} is not declared`, line);
    return name;
  }
}

export function readModel(part: Part, opened: Package, report: Report): ReadModel {
  const reader = new ModelReader(part.path, opened, report);
  const upgrade = new Upgrade093(reader, report);
  parseXml(part.entry, upgrade, report);
  upgrade.finish(reader.model);
  const lineOf: ReadModel['lineOf'] = (record, entry) =>
    entry === undefined ? reader.lines.get(record) : reader.entryLines.get(record)?.[entry];
  return { model: reader.model, lineOf, report };
}
