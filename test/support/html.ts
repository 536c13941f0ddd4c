import { createRequire } from 'node:module';

const { JSDOM } = createRequire(import.meta.url)('jsdom');

/** No script runs, and nothing is fetched. */
export const parseHtml = (html: string): Document => new JSDOM(html).window.document;
