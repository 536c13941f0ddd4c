/** What to do when this worker has run its last file. */
export const atWorkerEnd: (() => Promise<void>)[] = [];
