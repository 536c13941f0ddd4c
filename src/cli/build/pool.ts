import { once } from 'node:events';
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import type { Input } from '../input/inputs';
import { colorsFor } from '../output/terminal';
import type { Product, Recipe } from './produce';

// Products wait in memory until those before them are written, so a thread may get only this far ahead.
const LEAD_PER_THREAD = 8;

/** Produces inputs on several threads, and hands the products out in the inputs' order. */
export class Pool {
  private readonly inputs: readonly Input[];
  private readonly threads: Set<Worker>;
  private readonly idle: Worker[];
  private readonly started = new Map<Input, Promise<Product | undefined>>();
  private next = 0;

  constructor(inputs: readonly Input[], recipe: Recipe, size: number) {
    this.inputs = inputs;
    // A thread cannot see that standard error is a terminal.
    const env = { ...process.env, FORCE_COLOR: colorsFor(process.stderr).isColorSupported ? '1' : '0' };
    const script = join(__dirname, 'build-worker.js');
    this.idle = Array.from({ length: size }, () => new Worker(script, { workerData: recipe, env }));
    this.threads = new Set(this.idle);
    for (const thread of this.threads) thread.on('error', () => this.threads.delete(thread));
    this.feed();
  }

  /** To be called for each input in turn. Undefined if no thread could finish it, as when one runs out of memory. */
  async take(input: Input): Promise<Product | undefined> {
    if (this.inputs[this.next] === input) {
      this.next++;
      return undefined;
    }
    const product = await this.started.get(input);
    this.started.delete(input);
    this.feed();
    return product;
  }

  async close(): Promise<void> {
    await Promise.all([...this.threads].map((thread) => thread.terminate()));
  }

  private feed(): void {
    while (this.next < this.inputs.length && this.started.size < LEAD_PER_THREAD * this.threads.size) {
      const thread = this.idle.pop();
      if (!thread) return;
      if (!this.threads.has(thread)) continue;
      const input = this.inputs[this.next++];
      this.started.set(input, this.run(thread, input));
    }
  }

  private async run(thread: Worker, input: Input): Promise<Product | undefined> {
    thread.postMessage(input);
    try {
      const [product] = (await once(thread, 'message')) as [Product];
      this.idle.push(thread);
      this.feed();
      return product;
    } catch {
      return undefined;
    }
  }
}
