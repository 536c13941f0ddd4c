import type { SourceFile } from '../source-file';

/** From JSON. It throws for what is no file. */
export function parseFile(value: unknown): SourceFile {
  const { name, text, isEdited } = (value ?? {}) as Partial<SourceFile>;
  if (typeof name !== 'string' || typeof text !== 'string') throw new Error('This is no file');
  return isEdited ? { name, text, isEdited } : { name, text };
}

/** Shown as it is, since its owner may still find their text in it. */
export const unreadableFile = (stored: string): SourceFile => ({
  name: 'unreadable.md',
  text: `# This was in the browser's storage, but is damaged\n\n${stored}`,
  isEdited: true,
});
