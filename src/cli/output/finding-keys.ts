import { findingKey, type Finding } from '../../../grammar/diagnostic';
import { remembered } from '../../text/memoize';
import { realPath } from '../input/inputs';

/** The same however the file is named: as an input, by an import, or through a link. */
export const fileKey = (name: string): string => realPath(name) ?? name;

/** For each finding of the input `name`, a key that it has in every input that leads to it. */
export function findingKeys(findings: readonly Finding[], name: string): string[] {
  const keyOfFile = remembered(fileKey);
  const counts = new Map<string, number>();
  return findings.map((finding) => {
    const key = findingKey({ ...finding, file: keyOfFile(finding.file ?? name) });
    // One statement can have the same fault twice.
    counts.set(key, (counts.get(key) ?? 0) + 1);
    return `${key}${counts.get(key)}`;
  });
}
