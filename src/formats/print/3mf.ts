import { strToU8 } from 'fflate';
import { mergeMeshes } from '../../geometry/mesh-edit';
import { triangleCount } from '../../geometry/triangles';
import { indexColors, type Attachment, type Document3mf } from '../../mesh-files/3mf/document';
import { formatAttributes, XML_DECLARATION } from '../../mesh-files/3mf/markup';
import { PACKAGE, RELATIONSHIP_TYPES } from '../../mesh-files/3mf/names';
import { uuidFrom } from '../../mesh-files/3mf/uuid';
import { write3mf } from '../../mesh-files/3mf/write';
import { trianglesOf } from '../../mesh-files/edit';
import { thumbnailOf } from '../../mesh-files/thumbnail';
import { groupBy } from '../../model/group-by';
import type { Theme } from '../../scene/types';
import { oneLine } from '../parts/one-line';
import type { FormatWriter } from '../types';
import { standColor } from './colors';
import type { Shell } from './measures';
import { buildPrintable, type Printable } from './printable';

const COLOR_GROUP = 1;
const OBJECT = 2;
/** Past this many colours, a list of parts helps no one. */
const MOST_PARTS = 32;

const colorsOf = ({ mesh, color }: Shell): string[] =>
  trianglesOf(mesh).map((triangle) => mesh.colors?.[triangle] ?? color);

/** PrusaSlicer ignores colour, but takes runs of triangles as parts that can each be given a filament. */
function slicerParts(groups: Map<string, Shell[]>, theme: Theme, name: string): Attachment {
  const named = (type: string, value: string): string =>
    `<metadata${formatAttributes({ type, key: 'name', value })}/>`;
  let next = 0;
  const volumes = Array.from(groups, ([color, shells]) => {
    const first = next;
    for (const { mesh } of shells) next += triangleCount(mesh);
    const part = color === standColor(theme) ? 'Stand and tags' : color === theme.text ? 'Letters' : color;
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
  const { title, description, theme } = printable.scene;
  const groups = groupBy(printable.shells, ({ color }) => color);
  const shells = [...groups.values()].flat();
  const colors = shells.flatMap(colorsOf);
  const { entries, properties } = indexColors(colors, COLOR_GROUP);
  const palette = entries.map((color) => color.toUpperCase());
  // One mesh, since slicers drop separate objects onto the bed one by one.
  const mesh = { ...mergeMeshes(shells.map((shell) => shell.mesh)), properties };
  const name = oneLine(title);
  const checksum = new Int32Array(mesh.positions.buffer).reduce(
    (sum, bits) => (Math.imul(sum, 31) + bits) | 0,
    0,
  );
  const uuid = (of: string): string => uuidFrom(`${of} ${checksum} ${palette.join()} ${name}`);
  const thumbnail = {
    path: '/Metadata/thumbnail.png',
    contentType: 'image/png',
    data: thumbnailOf({ ...mesh, colors }),
  };
  return {
    // Colours use the Materials extension and UUIDs the Production one, but the file requires neither.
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
    attachments: [thumbnail, ...(groups.size > MOST_PARTS ? [] : [slicerParts(groups, theme, name)])],
    relationships: [{ source: PACKAGE, type: RELATIONSHIP_TYPES.thumbnail, target: thumbnail.path }],
  };
}

export const write: FormatWriter['write'] = async (graph, options) =>
  write3mf(documentOf(await buildPrintable(graph, options)));
