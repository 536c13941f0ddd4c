// The other end of blocking-decoder.ts.
import { workerData } from 'node:worker_threads';
import { decode } from '../mesh-files/decoders/index';
import { MissingDecoder, type DecoderJob } from '../mesh-files/decoders/jobs';
import { messageOf } from '../model/message-of';
import type { Answer, Line } from './blocking-decoder';

const { port, answered } = workerData as Line;

function answer(message: Answer): void {
  port.postMessage(message);
  Atomics.store(answered, 0, 1);
  Atomics.notify(answered, 0);
}

port.on('message', (job: DecoderJob) => {
  decode(job).then(
    (bytes) => answer({ bytes }),
    (error) => answer({ fault: messageOf(error), missing: error instanceof MissingDecoder }),
  );
});
