import type { ParsedGraph } from '../compiler/parsed';

/** For a caller's eyes: `syntax` stays for the spans of diagnostics, but is no key, and is neither copied nor printed. */
export function hideSyntax(parsed: ParsedGraph): ParsedGraph {
  for (const items of [parsed.nodes, parsed.connections])
    for (const item of items) Object.defineProperty(item, 'syntax', { enumerable: false });
  return parsed;
}
