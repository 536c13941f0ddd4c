import { escapeXml } from '../../text/escape';
import { formatFloat, TextBytes } from '../text-bytes';
import { declarationsOf } from './declarations';
import type { Mesh3mf, ModelPart, Resource } from './document';
import { formatAttributes, XML_DECLARATION } from './markup';
import type { Extensible, ForeignMarkup } from './materials';
import { NAMESPACES } from './names';
import type { ElementRule, Fields } from './rules';
import { MODEL, RESOURCE_RULES, RESOURCES, TRIANGLE, VERTEX } from './schema';
import { formatValue } from './values';

/** The text so far, and how this part spells the names of the schema table. */
type Output = Pick<TextBytes, 'write'> & { spell: (name: string) => string };

const foreignAt = (record: Extensible, name: string, index?: number): ForeignMarkup | undefined =>
  record.foreign?.[index === undefined ? name : `${name}[${index}]`];

const endOfLeaf = (name: string, foreign?: ForeignMarkup): string =>
  foreign ? `${formatAttributes(foreign.attributes)}>${foreign.xml ?? ''}</${name}>\n` : '/>\n';

function writeVertices(out: Output, mesh: Mesh3mf): void {
  const at = (place: number): string => formatFloat(mesh.positions[place]);
  for (let i = 0; i < mesh.positions.length; i += 3) {
    const end = endOfLeaf('vertex', foreignAt(mesh, 'vertex', i / 3));
    out.write(`<vertex x="${at(i)}" y="${at(i + 1)}" z="${at(i + 2)}"${end}`);
  }
}

function writeTriangles(out: Output, mesh: Mesh3mf): void {
  const { indices, properties } = mesh;
  for (let triangle = 0, i = 0; i < indices.length; triangle++, i += 3) {
    let tag = `<triangle v1="${indices[i]}" v2="${indices[i + 1]}" v3="${indices[i + 2]}"`;
    for (let slot = 0; properties && slot < 4; slot++) {
      const value = properties[4 * triangle + slot];
      if (value >= 0) tag += ` ${TRIANGLE.attributes[3 + slot].name}="${value}"`;
    }
    out.write(tag + endOfLeaf('triangle', foreignAt(mesh, 'triangle', triangle)));
  }
}

function startTag({ spell }: Output, rule: ElementRule, record: Fields): string {
  let tag = `<${spell(rule.name)}`;
  for (const { name, field } of rule.attributes) {
    if (record[field] !== undefined) tag += ` ${spell(name)}="${escapeXml(formatValue(record[field]))}"`;
  }
  return tag;
}

/** Every element of this rule that `parent` holds. The recursion follows the schema, so it is shallow. */
function writeAll(out: Output, rule: ElementRule, parent: Fields): void {
  if (rule === VERTEX) return writeVertices(out, parent as unknown as Mesh3mf);
  if (rule === TRIANGLE) return writeTriangles(out, parent as unknown as Mesh3mf);
  if (!rule.field) {
    const filled = rule.children.some(({ field = '' }) => (parent[field] as unknown[] | undefined)?.length);
    if (filled || rule.occurs === '1') writeElement(out, rule, parent);
    return;
  }
  const held = parent[rule.field] ?? [];
  (Array.isArray(held) ? held : [held]).forEach((value: unknown, index) => {
    if (!rule.bare) return writeElement(out, rule, value as Fields);
    const end = endOfLeaf(out.spell(rule.name), foreignAt(parent, rule.name, index));
    out.write(startTag(out, rule, { [rule.attributes[0].field]: value }) + end);
  });
}

function writeElement(out: Output, rule: ElementRule, record: Fields, declarations = ''): void {
  const foreign = foreignAt(record, rule.name);
  const start = startTag(out, rule, record) + declarations;
  if (rule.children.length === 0 && !rule.text)
    return out.write(start + endOfLeaf(out.spell(rule.name), foreign));
  out.write(`${start}${formatAttributes(foreign?.attributes)}>`);
  out.write(rule.text ? escapeXml(record.value as string) : '\n');
  if (rule === RESOURCES) {
    for (const resource of record.resources as Resource[]) {
      if (resource.kind === 'foreign') out.write(`${resource.xml}\n`);
      else writeElement(out, RESOURCE_RULES.get(resource.kind)!, { ...resource });
    }
  } else {
    for (const child of rule.children) writeAll(out, child, record);
  }
  out.write(`${foreign?.xml ?? ''}</${out.spell(rule.name)}>\n`);
}

export function writeModel(model: ModelPart): Uint8Array {
  const { namespaces, requiredExtensions, spell } = declarationsOf(model);
  const prefixed = Object.entries(namespaces).map(([prefix, uri]) => [`xmlns:${prefix}`, uri] as const);
  const text = new TextBytes();
  text.write(XML_DECLARATION);
  writeElement(
    { write: (piece) => text.write(piece), spell },
    MODEL,
    { ...model, requiredExtensions },
    formatAttributes({ xmlns: NAMESPACES.core, ...Object.fromEntries(prefixed) }),
  );
  return text.bytes();
}
