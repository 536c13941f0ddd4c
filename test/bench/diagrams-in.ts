import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { MarkdownProcessor } from '../../src/index';

/** The name and the text of each diagram in a markdown file, or of the one that a bare file holds. */
export function diagramsIn(file: string): [name: string, text: string][] {
  const text = readFileSync(file, 'utf8');
  const blocks = new MarkdownProcessor({ parser: { mermaid: true } }).extractMerfolkBlocks(text);
  if (blocks.length < 2) return [[basename(file), blocks[0]?.content ?? text]];
  return blocks.map(({ content }, index) => [`${basename(file)} ${index + 1}`, content]);
}
