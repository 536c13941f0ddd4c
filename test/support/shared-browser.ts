import type { Browser } from 'playwright-core';
import { launchBrowser } from './browser';
import { atWorkerEnd } from './worker-end';

const browsers = new Map<string, Promise<Browser>>();

/** This worker's browser with these flags. Close what you open in it, and leave it running. */
export function sharedBrowser(flags: string[] = []): Promise<Browser> {
  let browser = browsers.get(String(flags));
  if (!browser) {
    const launched = (browser = launchBrowser(flags));
    browsers.set(String(flags), launched);
    atWorkerEnd.push(async () => (await launched).close());
  }
  return browser;
}
