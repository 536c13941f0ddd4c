import { inspectFile, type Inspection } from '../../mesh-files/inspect';
import { Failure } from '../failure';
import { readMeshInput, type MeshFlags } from '../input/mesh-input';
import { displayName } from '../input/read-input';
import { extractParts } from '../output/extract';
import { counted } from '../../text/count';
import { colorsFor, print, printable, type Colors } from '../output/terminal';

export interface InspectFlags extends MeshFlags {
  json?: boolean;
  extract?: string;
}

const MOST_LISTED = 12;
const LONGEST_VALUE = 100;

const figure = (value: number): string => value.toLocaleString('en', { maximumSignificantDigits: 6 });
const words = (...pieces: (string | false | undefined)[]): string => pieces.filter(Boolean).join(' ');

function describeMeasures({ size, up, area = 0, volume }: Inspection): [string, string[]][] {
  if (!size) return [];
  return [
    ['Size', [`${[size.x, size.y, size.z].map(figure).join(' × ')} mm, ${up} up`]],
    ['Area', [`${figure(area)} mm²`]],
    ['Volume', [typeof volume === 'number' ? `${figure(volume)} mm³` : 'none: a mesh is not closed']],
  ];
}

function describe(inspection: Inspection): string[] {
  const {
    meshes,
    vertices,
    triangles,
    buildItems,
    materials,
    unit,
    metadata = [],
    objects = [],
    sliceStacks = [],
    parts = [],
    relationships = [],
  } = inspection;
  const contents = [
    `${meshes.toLocaleString('en')} ${meshes === 1 ? 'mesh' : 'meshes'}`,
    `${vertices.toLocaleString('en')} vertices`,
    counted(triangles, 'triangle'),
    ...(unit ? [counted(buildItems, 'build item')] : []),
  ];
  const sections: [string, string[]][] = [
    ['Contents', meshes > 0 ? [contents.join(', ')] : []],
    ...describeMeasures(inspection),
    ['Unit', unit ? [unit] : []],
    ['Metadata', metadata.map(({ name, value }) => `${name}: ${value}`)],
    [
      'Objects',
      objects.map(({ id, name, type, triangles, components, beams }) =>
        words(
          String(id),
          name,
          `(${type}, ${components ? counted(components, 'component') : counted(triangles ?? 0, 'triangle')}${beams === undefined ? '' : `, ${counted(beams, 'beam')}`})`,
        ),
      ),
    ],
    [
      'Materials',
      materials.map(({ kind, name, color }) => words(color, name !== color && name, !name && !color && kind)),
    ],
    [
      'Slices',
      sliceStacks.map(
        ({ id, slices, references }) =>
          `${id} (${references > 0 ? counted(references, 'reference') : counted(slices, 'slice')})`,
      ),
    ],
    ['Parts', parts.map(({ path, bytes }) => `${path} (${counted(bytes, 'byte')})`)],
    [
      'Relations',
      relationships.map(({ source, type, target }) => `${source} → ${target} (${type.split('/').at(-1)})`),
    ],
  ];
  return sections.flatMap(([title, values]) => {
    const more =
      values.length > MOST_LISTED ? [`and ${(values.length - MOST_LISTED).toLocaleString('en')} more`] : [];
    return [...values.slice(0, MOST_LISTED), ...more].map((value, row) => {
      const shown = value.length > LONGEST_VALUE ? `${value.slice(0, LONGEST_VALUE).toWellFormed()}…` : value;
      return `  ${(row === 0 ? title : '').padEnd(11)}${printable(shown)}`.trimEnd();
    });
  });
}

function describeProblem(
  name: string,
  { severity, rule, section, message, part, line }: Inspection['problems'][number],
  colors: Colors,
): string {
  const place = colors.bold(printable(`${part ?? name}${line ? `:${line}` : ''}:`));
  const paint = severity === 'error' ? colors.red : colors.yellow;
  return `${place} ${paint(`${severity}:`)} ${printable(message.slice(0, 400))} ${colors.dim(`[${rule}${section ? `, ${section}` : ''}]`)}`;
}

export function inspect(file: string, flags: InspectFlags): void {
  const { extract } = flags;
  const { result, bytes } = readMeshInput(file, flags, inspectFile);
  if (extract !== undefined && result.format !== '3mf')
    throw new Failure(`--extract is for 3MF, the one format with parts, and ${displayName(file)} is not 3MF`);
  const isWhole = extract === undefined || extractParts(bytes, extract, file);
  process.exitCode = result.valid && isWhole ? 0 : 1;
  if (flags.json) return print(process.stdout, `${JSON.stringify(result, null, 2)}\n`);
  const colors = colorsFor(process.stdout);
  const name = displayName(file);
  const format =
    { unknown: 'file', gltf: 'glTF', dae: 'COLLADA' }[result.format as string] ?? result.format.toUpperCase();
  const verdict = result.valid ? colors.green(`valid ${format}`) : colors.red(`invalid ${format}`);
  const problems = result.problems.map((problem) => describeProblem(name, problem, colors));
  const rows = [
    `${colors.bold(printable(name))}: ${verdict}`,
    ...describe(result),
    ...(problems.length > 0 ? ['', ...problems] : []),
  ];
  print(process.stdout, `${rows.join('\n')}\n`);
}
