import { messageOf } from '../../model/message-of';
import { cached } from '../../text/memoize';
import { MeshFileError } from '../types';
import { MissingDecoder, type DecoderJob } from './jobs';

type Decoder<Job> = (job: Job) => Uint8Array;

const LOADERS: {
  [Job in DecoderJob as Job['decoder']]: () => Promise<{ start: () => Promise<Decoder<Job>> }>;
} = {
  draco: () => import('./draco'),
  meshopt: () => import('./meshopt'),
  webp: () => import('./webp'),
  assimp: () => import('./assimp'),
};

const started = new Map<string, Promise<unknown>>();

/** Each decoder loads on first use. */
export async function decode(job: DecoderJob): Promise<Uint8Array> {
  const starting = cached(started, job.decoder, async () => (await LOADERS[job.decoder]()).start());
  try {
    return ((await starting) as Decoder<DecoderJob>)(job);
  } catch (error) {
    if (error instanceof MeshFileError) throw error;
    // A trap leaves the decoder's memory in any state, so the next job gets a new one.
    started.delete(job.decoder);
    if (error instanceof MissingDecoder) throw error;
    throw new MeshFileError(`the ${job.decoder} decoder failed on it (${messageOf(error)})`);
  }
}
