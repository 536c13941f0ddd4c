/**
 * Puts what the entries need at their start into one chunk for each set of entries that needs it. Left alone, the
 * bundler also splits that by which later imports use it, and a page waits for a hundred small files.
 */
export function fewChunks() {
  const entriesOf = new Map();
  return {
    name: 'few-chunks',
    options: (options) => ({ ...options, preserveEntrySignatures: false }),
    buildEnd() {
      const entries = [...this.getModuleIds()].filter((id) => this.getModuleInfo(id).isEntry).sort();
      for (const [at, entry] of entries.entries()) {
        const reached = new Set(this.getModuleInfo(entry).importedIds);
        for (const id of reached) {
          entriesOf.set(id, `${entriesOf.get(id) ?? 'start-'}${at}`);
          for (const next of this.getModuleInfo(id)?.importedIds ?? []) reached.add(next);
        }
      }
    },
    outputOptions: (options) => ({
      ...options,
      codeSplitting: {
        includeDependenciesRecursively: false,
        groups: [{ name: (id) => entriesOf.get(id) ?? null }],
      },
    }),
  };
}
