// Earlier releases kept all files as one list under one key.
import { freeName } from '../file-names';
import type { SourceFile } from '../source-file';
import { parseFile, unreadableFile } from './parse';

export const OLD_KEY = 'merfolk-playground';

function parseList(json: string): SourceFile[] {
  try {
    return (JSON.parse(json) as unknown[]).map((each) => {
      try {
        return parseFile(each);
      } catch {
        return unreadableFile(JSON.stringify(each));
      }
    });
  } catch {
    return [unreadableFile(json)];
  }
}

export function readOldList(): SourceFile[] {
  const files = parseList(localStorage.getItem(OLD_KEY) ?? '[]');
  // They let a file be opened twice.
  const seen = new Set<string>();
  for (const file of files) {
    if (seen.has(file.name)) file.name = freeName(file.name, files);
    seen.add(file.name);
  }
  return files;
}
