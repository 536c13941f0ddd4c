import { inspectFile, type Inspection } from '../formats/meshes/inspect';
import { readMeshInput, type MeshFlags } from './mesh-input';
import { displayName } from './read-input';
import { colorsFor, counted, print, printable, type Colors } from './terminal';

export interface InspectFlags extends MeshFlags {
  json?: boolean;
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
    attachments = [],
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
      objects.map(({ id, name, type, triangles, components }) =>
        words(
          String(id),
          name,
          `(${type}, ${components ? counted(components, 'component') : counted(triangles ?? 0, 'triangle')})`,
        ),
      ),
    ],
    [
      'Materials',
      materials.map(({ kind, name, color }) => words(color, name !== color && name, !name && !color && kind)),
    ],
    ['Parts', attachments.map(({ path, bytes }) => `${path} (${counted(bytes, 'byte')})`)],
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
  const { result } = readMeshInput(file, flags, inspectFile);
  process.exitCode = result.valid ? 0 : 1;
  if (flags.json) return print(process.stdout, `${JSON.stringify(result, null, 2)}\n`);
  const colors = colorsFor(process.stdout);
  const name = displayName(file);
  const format = { unknown: 'file', gltf: 'glTF' }[result.format as string] ?? result.format.toUpperCase();
  const verdict = result.valid ? colors.green(`valid ${format}`) : colors.red(`invalid ${format}`);
  const problems = result.problems.map((problem) => describeProblem(name, problem, colors));
  const rows = [
    `${colors.bold(printable(name))}: ${verdict}`,
    ...describe(result),
    ...(problems.length > 0 ? ['', ...problems] : []),
  ];
  print(process.stdout, `${rows.join('\n')}\n`);
}
