import type { ConnectionType } from '../../../grammar/vocabulary';
import type { Connection } from '../../model/connection';
import type { ConnectionPoint } from '../../model/types';
import type { Loss } from '../losses';
import { labelFrom, labelProperties, labelText } from './labels';
import { connectionProperties } from './properties';
import { blockText, idText, quoted } from './words';

/** With no head, one at the end, one at the start, and both. */
const ARROWS: Record<ConnectionType, (string | undefined)[]> = {
  dataflow: [undefined, '-->', '<--', '<-->'],
  controlflow: ['-.-', '-.->', '<-.-', '<-.->'],
  association: ['---'],
  inheritance: ['==', '==>', '<==', '<==>'],
  composition: ['*--', '*-->', '<*--', '<*-->'],
  dependency: [undefined, '..>', '<..', '<..>'],
};

export function connectionLine(
  connection: Connection,
  tags: readonly string[],
  hasKind: boolean,
  lose: Loss,
): string {
  const { id, type, source, target, label, arrowStart, arrowEnd } = connection;
  const end = ({ nodeId, faceId }: ConnectionPoint): string => {
    if (faceId === undefined) return idText(nodeId);
    if (/^\w+$/.test(faceId)) return `${idText(nodeId)}@${faceId}`;
    lose(`the face ${quoted(faceId)} of ${quoted(id)}`);
    return idText(nodeId);
  };
  const exact = ARROWS[type][2 * Number(arrowStart) + Number(arrowEnd)];
  return [
    `${end(source)} ${exact ?? ARROWS[type].find(Boolean)} ${end(target)}`,
    label === undefined ? '' : ` : ${labelText(labelFrom(label, connection.runs?.label), lose)}`,
    tags.map((tag) => ` #${idText(tag)}`).join(''),
    blockText(
      connectionProperties(connection, exact !== undefined, lose),
      labelProperties(connection, hasKind, lose),
    ),
  ].join('');
}
