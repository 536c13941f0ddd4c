// The Open Packaging Conventions: parts, their content types and their relationships.
import { quote } from '../../../grammar/diagnostic';
import type { Relationship } from './document';
import {
  CONTENT_TYPES_PATH,
  extensionOf,
  NAMESPACES,
  PACKAGE,
  partKey,
  relationshipsSource,
  resolvePart,
} from './names';
import type { Limits } from './limits';
import { formatCount, refuse, type Problems, type Report } from './problems';
import { parseXml, type Tag } from './xml';
import { listEntries, type ZipEntry } from './zip';

export interface Part {
  path: string;
  contentType?: string;
  entry: ZipEntry;
}

const LIMIT_OF = {
  'XML elements': 'elements',
  vertices: 'triangles',
  triangles: 'triangles',
  resources: 'instances',
} as const;
export type Counted = keyof typeof LIMIT_OF;

export interface Package {
  /** By `partKey`. */
  parts: Map<string, Part>;
  /** Each with its line in the part that lists it. */
  relationships: Map<Relationship, number>;
  /** Adds to a count, and refuses the file once that is past its limit. */
  count: (what: Counted, part: string, line: number, amount?: number) => void;
}

type Attributes = (name: string) => string;
const XML_NAME = /^[\p{L}_][\p{L}\p{M}\p{N}_.-]*$/u;

/** Reads a part whose root holds a flat list. `children` gives each child's required attributes. */
function readList(
  { count }: Package,
  { path, entry }: Part,
  report: Report,
  schema: { namespace: string; root: string; children: Record<string, string[]> },
  visit: (name: string, attribute: Attributes, line: number) => void,
): void {
  let first = true;
  const open = (tag: Tag, line: number): void => {
    count('XML elements', path, line);
    if (first && (tag.local !== schema.root || tag.uri !== schema.namespace)) {
      report('schema', `The root must be <${schema.root}> of the namespace ${schema.namespace}`, line);
    }
    if (Object.hasOwn(schema.children, tag.local)) {
      const attribute: Attributes = (name) => tag.attributes[name]?.value.trim() ?? '';
      for (const name of schema.children[tag.local]) {
        if (!attribute(name)) report('schema', `<${tag.local}> needs the attribute ${name}`, line);
      }
      visit(tag.local, attribute, line);
    } else if (!first && tag.uri === schema.namespace) {
      report('schema', `<${tag.name}> is not allowed in <${schema.root}>`, line);
    }
    first = false;
  };
  parseXml(entry, { open }, report, /^UTF-(8|16)/i);
}

function readContentTypes(opened: Package, problems: Problems): void {
  const report = problems.in(CONTENT_TYPES_PATH);
  const part = opened.parts.get(partKey(CONTENT_TYPES_PATH));
  if (!part) return report('content-type', 'The package lacks this list of content types');
  opened.parts.delete(partKey(CONTENT_TYPES_PATH));
  const types = new Map<string, string>();
  const children = { Default: ['Extension', 'ContentType'], Override: ['PartName', 'ContentType'] };
  const schema = { namespace: NAMESPACES.contentTypes, root: 'Types', children };
  readList(opened, part, report, schema, (name, attribute, line) => {
    const subject = attribute(name === 'Default' ? 'Extension' : 'PartName');
    const key = `${name} ${partKey(subject)}`;
    if (types.has(key)) report('content-type', `The content type of ${quote(subject)} is given twice`, line);
    else if (subject && attribute('ContentType')) types.set(key, attribute('ContentType'));
  });
  for (const [key, each] of opened.parts) {
    each.contentType = types.get(`Override ${key}`) ?? types.get(`Default ${extensionOf(key)}`);
  }
}

function readRelationships(opened: Package, part: Part, source: string, report: Report): void {
  const ids = new Set<string>();
  const children = { Relationship: ['Id', 'Type', 'Target'] };
  const schema = { namespace: NAMESPACES.relationships, root: 'Relationships', children };
  readList(opened, part, report, schema, (_, attribute, line) => {
    const [id, type, address, mode] = ['Id', 'Type', 'Target', 'TargetMode'].map(attribute);
    if (ids.has(id)) report('relationship', `Two relationships have the id ${quote(id)}`, line);
    else if (id && !XML_NAME.test(id))
      report('relationship-id', `The id ${quote(id)} is not an XML name`, line);
    if (!['', 'Internal', 'External'].includes(mode))
      report('schema', 'TargetMode must be Internal or External', line);
    const usable = XML_NAME.test(id) && !ids.has(id);
    ids.add(id);
    if (!type || !address) return;
    const external = mode === 'External' || /^([a-z][a-z\d+.-]*:|\/\/)/i.test(address);
    const target = external ? address : resolvePart(source, address);
    opened.relationships.set(
      { source, type, target, ...(usable && { id }), ...(external && { external }) },
      line,
    );
  });
}

/** The files of the archive, unless they would unpack to more than the limit. */
export function entriesWithin(bytes: Uint8Array, limits: Limits): ZipEntry[] {
  const entries = listEntries(bytes).filter(({ name }) => name !== '' && !name.endsWith('/'));
  const size = entries.reduce((sum, entry) => sum + entry.size, 0);
  if (size > limits.unpackedBytes) {
    refuse(
      'limit',
      `The file unpacks to ${formatCount(size)} bytes, past the limit of ${formatCount(limits.unpackedBytes)}`,
    );
  }
  return entries;
}

export function openPackage(bytes: Uint8Array, limits: Limits, problems: Problems): Package {
  const entries = entriesWithin(bytes, limits);
  const counts = { 'XML elements': 0, vertices: 0, triangles: 0, resources: 0 };
  const opened: Package = {
    parts: new Map(),
    relationships: new Map(),
    count(what, part, line, amount = 1) {
      const limit = limits[LIMIT_OF[what]];
      if ((counts[what] += amount) > limit)
        refuse('limit', `The file has more ${what} than the limit of ${formatCount(limit)}`, part, line);
    },
  };
  for (const entry of entries) {
    const path = `/${entry.name.replaceAll('\\', '/').replace(/^\/+(?=.)/, '')}`;
    if (path !== `/${entry.name}`)
      problems.in(path)('part-name', `Its name in the archive must not be ${quote(entry.name)}`);
    if (opened.parts.has(partKey(path))) problems.in(path)('part-name', 'Two parts have this name');
    else if (!path.endsWith('/')) opened.parts.set(partKey(path), { path, entry });
  }
  readContentTypes(opened, problems);
  for (const part of opened.parts.values()) {
    const source = relationshipsSource(part.path);
    if (source === undefined) continue;
    const report = problems.in(part.path);
    if (source === PACKAGE || opened.parts.has(partKey(source)))
      readRelationships(opened, part, source, report);
    else report('stray-part', `It lists the relationships of ${quote(source)}, which is not in the package`);
  }
  return opened;
}
