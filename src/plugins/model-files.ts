import { MissingDecoder, type DecoderJob } from '../mesh-files/decoders/jobs';
import { runReading } from '../mesh-files/reading';
import type { Graph } from '../model/graph';
import { readModels } from '../node-models/read';
import { decodeBlocking } from './blocking-decoder';
import { builtFile } from './browser-files';

/** `attachModels` without waiting. `sought` gets what to watch besides the files that `load` is asked for. */
export function attachBlocking(
  graph: Graph,
  load: (path: string) => Uint8Array,
  sought?: Set<string>,
): undefined {
  const decode = (job: DecoderJob): Uint8Array => {
    try {
      return decodeBlocking(job);
    } catch (error) {
      // Installing it changes the result, as an edit to a model would.
      if (error instanceof MissingDecoder) sought?.add(builtFile('../../assimpjs/package.json'));
      throw error;
    }
  };
  runReading(readModels(graph), { load, decode });
}
