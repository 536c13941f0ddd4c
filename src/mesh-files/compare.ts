import type { Inspection } from './inspect';

type Value = string | number | boolean | null;

/** A side that has no such field is absent. */
export interface FileChange {
  change: 'added' | 'removed' | 'changed';
  field: string;
  before?: Value;
  after?: Value;
}

/** Measures that differ by less are the rounding of 32-bit coordinates. */
const MEASURE_NOISE = 1e-5;
const MEASURE = /^(size\.|area$|volume$)/;

/** The report as single values. An item of a list goes by what identifies it, so its place does not count. */
function fieldsOf(report: Inspection): Map<string, Value> {
  const fields = new Map<string, Value>();
  const uses = new Map<string, number>();
  const put = (field: string, value: Value | undefined): void => {
    if (value === undefined) return;
    const use = (uses.get(field) ?? 0) + 1;
    uses.set(field, use);
    fields.set(use > 1 ? `${field} (${use})` : field, value);
  };
  const words = (...pieces: (string | false | undefined)[]): string => pieces.filter(Boolean).join(' ');
  for (const field of [
    'format',
    'valid',
    'unit',
    'up',
    'meshes',
    'vertices',
    'triangles',
    'buildItems',
    'area',
    'volume',
  ] as const)
    put(field, report[field]);
  for (const axis of ['x', 'y', 'z'] as const) put(`size.${axis}`, report.size?.[axis]);
  for (const { name, value } of report.metadata ?? []) put(`metadata ${name}`, value);
  const root = report.objects?.[0]?.part;
  const numbered = [
    ...(report.objects ?? []).map((item) => ['object', item] as const),
    ...(report.sliceStacks ?? []).map((item) => ['slice stack', item] as const),
  ];
  for (const [kind, { id, part, ...rest }] of numbered) {
    for (const [key, value] of Object.entries(rest))
      put(words(kind, String(id), part !== root && `in ${part}`, key), value);
  }
  for (const { kind, name, color } of report.materials)
    put(words('material', name ?? color ?? kind), color ?? kind);
  for (const { path, contentType, bytes } of report.parts ?? []) {
    put(`part ${path} bytes`, bytes);
    put(`part ${path} type`, contentType);
  }
  for (const { source, target, type } of report.relationships ?? [])
    put(`relationship from ${source} to ${target}`, type);
  for (const { severity, rule, message } of report.problems) put(`${severity} ${rule}`, message);
  return fields;
}

/** How two reports of `inspect` differ. */
export function compareInspections(older: Inspection, newer: Inspection): FileChange[] {
  const [old, current] = [fieldsOf(older), fieldsOf(newer)];
  return [...new Set([...old.keys(), ...current.keys()])].flatMap((field): FileChange | [] => {
    const [before, after] = [old.get(field), current.get(field)];
    if (before === undefined) return { change: 'added', field, after };
    if (after === undefined) return { change: 'removed', field, before };
    const isNoise =
      MEASURE.test(field) &&
      typeof before === 'number' &&
      typeof after === 'number' &&
      Math.abs(after - before) <= MEASURE_NOISE * Math.abs(before);
    return before === after || isNoise ? [] : { change: 'changed', field, before, after };
  });
}
