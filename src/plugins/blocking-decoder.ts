// WebAssembly starts asynchronously, and markdown-it cannot wait. So the decoders run in a thread that the
// caller blocks on, which also lets us stop one that a damaged file has sent round in circles.
import { statSync } from 'node:fs';
import { MessageChannel, receiveMessageOnPort, Worker, type MessagePort } from 'node:worker_threads';
import { MissingDecoder, type DecoderJob } from '../mesh-files/decoders/jobs';
import { fail } from '../mesh-files/types';
import { builtFile } from './browser-files';

export interface Line {
  port: MessagePort;
  answered: Int32Array;
}

export type Answer = { bytes: Uint8Array } | { fault: string; missing: boolean };

/** The slowest decoder, for COLLADA, takes about a tenth of this on an idle machine. */
const secondsFor = ({ bytes }: DecoderJob): number => Math.ceil(30 + (3 * bytes.length) / 2 ** 20);

let thread: (Line & { worker: Worker }) | undefined;

function startThread(): Line & { worker: Worker } {
  const script = builtFile('decoder-thread.js');
  // A thread that cannot start says so only to a caller that is not blocked.
  statSync(script);
  const { port1, port2 } = new MessageChannel();
  const answered = new Int32Array(new SharedArrayBuffer(4));
  const workerData: Line = { port: port2, answered };
  const worker = new Worker(script, { workerData, transferList: [port2], execArgv: [] });
  // Its death shows as a job that gets no answer.
  worker.on('error', () => undefined).unref();
  return { worker, port: port1, answered };
}

export function decodeBlocking(job: DecoderJob, seconds = secondsFor(job)): Uint8Array {
  const { worker, port, answered } = (thread ??= startThread());
  // Posting a view would copy the whole file behind it.
  const bytes = new Uint8Array(job.bytes);
  Atomics.store(answered, 0, 0);
  port.postMessage({ ...job, bytes }, [bytes.buffer]);
  if (Atomics.wait(answered, 0, 0, 1000 * seconds) === 'timed-out') {
    thread = undefined;
    void worker.terminate();
    fail(`the ${job.decoder} decoder was stopped after ${seconds} seconds`);
  }
  const answer = receiveMessageOnPort(port)!.message as Answer;
  if ('bytes' in answer) return answer.bytes;
  if (answer.missing) throw new MissingDecoder(answer.fault);
  return fail(answer.fault);
}
