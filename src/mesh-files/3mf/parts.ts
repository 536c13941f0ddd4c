// A 3MF file as the package that it is, whatever the state of its models.
import type { Relationship } from './document';
import { DEFAULT_LIMITS } from './limits';
import { Error3mf, Problems } from './problems';
import { entriesWithin, openPackage } from './read-package';
import { unpackEntry } from './zip';

export interface PackageListing {
  parts: { path: string; contentType?: string; bytes: number }[];
  relationships: Relationship[];
}

/** Undefined if the archive, or a list in it, is too damaged to say. */
export function listPackage(bytes: Uint8Array): PackageListing | undefined {
  try {
    const { parts, relationships } = openPackage(bytes, DEFAULT_LIMITS, new Problems());
    return {
      parts: Array.from(parts.values(), ({ path, contentType, entry }) => ({
        path,
        contentType,
        bytes: entry.size,
      })),
      relationships: [...relationships.keys()],
    };
  } catch (error) {
    if (error instanceof Error3mf) return undefined;
    throw error;
  }
}

/** Every file of the archive. The names are as it gives them, and may lead anywhere. */
export const archivedFiles = (bytes: Uint8Array): { name: string; unpack: () => Uint8Array }[] =>
  entriesWithin(bytes, DEFAULT_LIMITS).map((entry) => ({
    name: entry.name,
    unpack: () => unpackEntry(entry),
  }));
