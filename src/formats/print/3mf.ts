import { strToU8 } from 'fflate';
import { mergeMeshes } from '../../geometry/mesh-edit';
import { triangleCount } from '../../geometry/triangles';
import type { Attachment, Document3mf, Mesh3mf } from '../../mesh-files/3mf/document';
import { formatAttributes, XML_DECLARATION } from '../../mesh-files/3mf/markup';
import { PACKAGE, RELATIONSHIP_TYPES } from '../../mesh-files/3mf/names';
import { uuidFrom } from '../../mesh-files/3mf/uuid';
import { write3mf } from '../../mesh-files/3mf/write';
import { thumbnailOf } from '../../mesh-files/thumbnail';
import { groupBy } from '../../model/group-by';
import { oneLine } from '../parts/one-line';
import type { FormatWriter } from '../types';
import type { Shell } from './measures';
import { buildPrintable, type Printable } from './printable';

const COLOR_GROUP = 1;
const OBJECT = 2;
/** Past this many colours, a list of parts helps no one. */
const MOST_PARTS = 32;

/** One mesh, since slicers drop separate objects onto the bed one by one. */
function coloredMesh(shells: Shell[]): { mesh: Mesh3mf; palette: string[] } {
  const mesh = mergeMeshes(shells.map((shell) => shell.mesh));
  const properties = new Int32Array(4 * triangleCount(mesh)).fill(-1);
  const palette = new Map<string, number>();
  let at = 0;
  for (const shell of shells) {
    for (let triangle = 0; triangle < triangleCount(shell.mesh); triangle++, at += 4) {
      const color = shell.mesh.colors?.[triangle] ?? shell.color;
      if (!palette.has(color)) palette.set(color, palette.size);
      properties[at] = COLOR_GROUP;
      properties[at + 1] = palette.get(color)!;
    }
  }
  return {
    mesh: { ...mesh, properties },
    palette: Array.from(palette.keys(), (color) => color.toUpperCase()),
  };
}

/** PrusaSlicer ignores colour, but takes runs of triangles as parts that can each be given a filament. */
function slicerParts(groups: Map<string, Shell[]>, { colors }: Printable, name: string): Attachment {
  const named = (type: string, value: string): string =>
    `<metadata${formatAttributes({ type, key: 'name', value })}/>`;
  let next = 0;
  const volumes = Array.from(groups, ([color, shells]) => {
    const first = next;
    for (const { mesh } of shells) next += triangleCount(mesh);
    const part = color === colors.stand ? 'Stand and tags' : color === colors.letters ? 'Letters' : color;
    return `<volume firstid="${first}" lastid="${next - 1}">${named('volume', part)}</volume>`;
  });
  const object = [
    `<object id="${OBJECT}" instances_count="1">`,
    named('object', name),
    ...volumes,
    '</object>',
  ];
  const data = strToU8(`${XML_DECLARATION}<config>\n${object.join('\n')}\n</config>\n`);
  return { path: '/Metadata/Slic3r_PE_model.config', contentType: 'application/xml', data };
}

function documentOf(printable: Printable): Document3mf {
  const { title, description } = printable.scene;
  const groups = groupBy(printable.shells, ({ color }) => color);
  const { mesh, palette } = coloredMesh([...groups.values()].flat());
  const name = oneLine(title);
  const checksum = new Int32Array(mesh.positions.buffer).reduce(
    (sum, bits) => (Math.imul(sum, 31) + bits) | 0,
    0,
  );
  const uuid = (of: string): string => uuidFrom(`${of} ${checksum} ${palette.join()} ${name}`);
  const colors = Array.from(
    { length: triangleCount(mesh) },
    (_, triangle) => palette[mesh.properties![4 * triangle + 1]],
  );
  const thumbnail = {
    path: '/Metadata/thumbnail.png',
    contentType: 'image/png',
    data: thumbnailOf({ ...mesh, colors }),
  };
  return {
    unit: 'millimeter',
    metadata: [
      { name: 'Title', value: title },
      ...(description ? [{ name: 'Description', value: description }] : []),
      { name: 'Application', value: 'merfolk-3d' },
    ],
    resources: [
      { kind: 'colorGroup', id: COLOR_GROUP, entries: palette },
      {
        kind: 'object',
        id: OBJECT,
        name,
        propertyId: COLOR_GROUP,
        propertyIndex: 0,
        uuid: uuid('object'),
        mesh,
      },
    ],
    build: [{ objectId: OBJECT, uuid: uuid('item') }],
    buildUuid: uuid('build'),
    attachments: [thumbnail, ...(groups.size > MOST_PARTS ? [] : [slicerParts(groups, printable, name)])],
    relationships: [{ source: PACKAGE, type: RELATIONSHIP_TYPES.thumbnail, target: thumbnail.path }],
  };
}

export const write: FormatWriter['write'] = async (graph, options) =>
  write3mf(documentOf(await buildPrintable(graph, options)));
