import type { Document3mf, Resource } from './document';
import type { AttributeRule, ElementRule, Fields } from './rules';
import { MESH, MODEL, RESOURCE_RULES, RESOURCES } from './schema';
import { BEAM_LATTICE } from './schema-extensions';
import { formatValue } from './values';

function demand(holds: unknown, place: string, expected: string): asserts holds {
  if (!holds) throw new TypeError(`${place} must be ${expected}`);
}

function recordAt(value: unknown, place: string): Fields {
  demand(typeof value === 'object' && value !== null && !Array.isArray(value), place, 'an object');
  return value as Fields;
}

function forEachAt(list: unknown, place: string, visit: (item: unknown, place: string) => void): void {
  demand(Array.isArray(list), place, 'an array');
  for (let index = 0; index < list.length; index++) visit(list[index], `${place}[${index}]`);
}

function checkText(record: Fields, place: string, ...fields: string[]): void {
  for (const field of fields) demand(typeof record[field] === 'string', `${place}.${field}`, 'text');
}

function checkValue({ type, required }: AttributeRule, value: unknown, place: string): void {
  if (value === undefined && !required) return;
  const sameType = value !== null && typeof value === typeof type.blank;
  demand(sameType && type.parse(formatValue(value)) !== undefined, place, type.expected);
}

function checkMesh({ positions, indices, properties, beamLattice }: Fields, place: string): void {
  const finite =
    positions instanceof Float32Array && positions.length % 3 === 0 && positions.every(Number.isFinite);
  demand(finite, `${place}.positions`, 'a Float32Array of three finite numbers a vertex');
  const inRange =
    indices instanceof Uint32Array &&
    indices.length % 3 === 0 &&
    indices.every((vertex) => 3 * vertex < positions.length);
  demand(
    inRange,
    `${place}.indices`,
    `a Uint32Array of three numbers a triangle, each below ${positions.length / 3}`,
  );
  const matches = properties instanceof Int32Array && 3 * properties.length === 4 * indices.length;
  demand(
    properties === undefined || matches,
    `${place}.properties`,
    'an Int32Array of four numbers a triangle',
  );
  if (beamLattice !== undefined)
    checkRecord(BEAM_LATTICE, recordAt(beamLattice, `${place}.beamLattice`), `${place}.beamLattice`);
}

function checkResource(value: unknown, place: string): void {
  const resource = recordAt(value, place);
  if (resource.kind === 'foreign') return checkText(resource, place, 'xml');
  const rule = RESOURCE_RULES.get(resource.kind as Resource['kind']);
  demand(rule, `${place}.kind`, `one of ${[...RESOURCE_RULES.keys()].join(', ')}`);
  checkRecord(rule, resource, place);
}

function checkRecord(rule: ElementRule, record: Fields, place: string): void {
  if (rule === MESH) return checkMesh(record, place);
  if (rule === RESOURCES) return forEachAt(record.resources, `${place}.resources`, checkResource);
  if (rule.text) checkText(record, place, 'value');
  for (const attribute of rule.attributes)
    checkValue(attribute, record[attribute.field], `${place}.${attribute.field}`);
  for (const child of rule.children) {
    const held = child.field ? record[child.field] : record;
    const where = child.field ? `${place}.${child.field}` : place;
    const checkOne = (value: unknown, at: string): void =>
      child.bare ? checkValue(child.attributes[0], value, at) : checkRecord(child, recordAt(value, at), at);
    if (held === undefined && child.field !== 'entries' && child.field !== 'build') continue;
    if (child.occurs === '*' || child.occurs === '+') forEachAt(held, where, checkOne);
    else checkOne(held, where);
  }
}

/** Throws a TypeError that names the first field of the wrong type. The rules of 3MF are `validate3mf`'s job. */
export function checkShape(value: unknown): asserts value is Document3mf {
  const document = recordAt(value, 'document');
  const checkEach = (field: string, check: (record: Fields, place: string) => void): void =>
    forEachAt(document[field] ?? [], `document.${field}`, (item, place) =>
      check(recordAt(item, place), place),
    );
  const checkPath = ({ path }: Fields, place: string): void =>
    demand(
      typeof path === 'string' && /^\/.*[^/]$/s.test(path),
      `${place}.path`,
      'a path that starts with /',
    );
  if (document.path !== undefined) checkPath(document, 'document');
  checkRecord(MODEL, document, 'document');
  checkEach('models', (model, place) => {
    checkPath(model, place);
    checkRecord(MODEL, model, place);
  });
  checkEach('attachments', (attachment, place) => {
    checkPath(attachment, place);
    checkText(attachment, place, 'contentType');
    demand(attachment.data instanceof Uint8Array, `${place}.data`, 'a Uint8Array');
  });
  checkEach('relationships', (relationship, place) =>
    checkText(relationship, place, 'source', 'type', 'target'),
  );
}
