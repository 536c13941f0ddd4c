import { messageOf } from '../../model/message-of';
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
  if (!started.has(job.decoder))
    started.set(
      job.decoder,
      LOADERS[job.decoder]().then(({ start }): Promise<unknown> => start()),
    );
  try {
    return ((await started.get(job.decoder)) as Decoder<DecoderJob>)(job);
  } catch (error) {
    if (error instanceof MeshFileError) throw error;
    // A trap leaves the decoder's memory in any state, so the next job gets a new one.
    started.delete(job.decoder);
    if (error instanceof MissingDecoder) throw error;
    throw new MeshFileError(`the ${job.decoder} decoder failed on it (${messageOf(error)})`);
  }
}
