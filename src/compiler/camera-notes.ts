// Any header is allowed, so what is wrong with a `camera:` is a note.
import type { Header, Statement } from '../../grammar/ast';
import { CAMERA_RANGES, CAMERA_WORDS, cameraWishOf, readCamera } from '../../grammar/camera';
import { diagnose, quote, type Note } from '../../grammar/diagnostic';
import { didYouMean } from '../../grammar/nearest';
import type { Graph } from '../model/graph';

const FORM = 'Write any of the parts of: camera: turn 30 tilt 40 zoom 1.5 at Cart';

function causeOf(fault: string): string {
  const word = fault.toLowerCase();
  if (word === 'at') return `"at" needs a node's id or three numbers`;
  if (!Object.hasOwn(CAMERA_RANGES, word)) return `${quote(fault)} is none of ${CAMERA_WORDS.join(', ')}`;
  const [least, most] = CAMERA_RANGES[word as keyof typeof CAMERA_RANGES];
  return `"${word}" needs a number from ${least} to ${most}`;
}

const isCamera = (statement: Statement): statement is Header =>
  statement.kind === 'header' && statement.key === 'camera';

/** About the header among a diagram's own statements. `graph` is what the diagram shows. */
export function cameraNotes(statements: readonly Statement[], graph: Graph): Note[] {
  const header = statements.findLast(isCamera);
  if (!header) return [];
  const read = readCamera(header.value);
  if ('fault' in read) {
    const slip = CAMERA_WORDS.includes(read.fault.toLowerCase())
      ? undefined
      : didYouMean(read.fault, CAMERA_WORDS);
    return [
      diagnose('near-miss', header.span, `This camera has no effect: ${causeOf(read.fault)}`, slip ?? FORM),
    ];
  }
  const { at } = cameraWishOf(graph.metadata) ?? {};
  const { nodes } = graph.closed?.whole ?? graph;
  if (typeof at !== 'string' || nodes.has(at)) return [];
  const message = `The picture has no node ${quote(at)}, so the camera looks at its middle`;
  return [diagnose('near-miss', header.span, message, didYouMean(at, nodes.keys()))];
}
