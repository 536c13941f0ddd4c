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

/** The command's files with one of these endings. Every suite gets all the files, and takes those that it can read. */
export const filesGiven = (...endings: string[]) =>
  process.argv.slice(2).filter((file) => endings.some((ending) => file.toLowerCase().endsWith(ending)));

export const diagramFiles = () => filesGiven('.md', '.merfolk', '.mmd');
