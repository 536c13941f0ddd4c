import { parentPort, workerData } from 'node:worker_threads';
import type { Input } from '../input/inputs';
import { produce, type Recipe } from './produce';

// The pool sends the next input only when it has the product of the last.
parentPort?.on('message', (input: Input) => {
  void produce(input, workerData as Recipe, true).then((product) => parentPort?.postMessage(product));
});
