// Usage: npm run bench -- 3mf [FILE.3mf]
// Each reader runs in a process of its own, so that its peak memory is its own.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { read3mf, validate3mf, write3mf, type Document3mf } from '../../src/3mf';
import { medianTime, peakMemory } from './timing';

const trianglesIn = (document?: Document3mf) =>
  [document, ...(document?.models ?? [])]
    .flatMap((model) => model?.resources ?? [])
    .reduce(
      (sum, resource) => sum + ((resource.kind === 'object' && resource.mesh?.indices.length) || 0) / 3,
      0,
    );

/** Each gives a function that reads a file and counts its triangles. */
const READERS: Record<string, () => Promise<(bytes: Uint8Array) => number>> = {
  read3mf: () => Promise.resolve((bytes) => trianglesIn(read3mf(bytes))),
  validate3mf: () => Promise.resolve((bytes) => trianglesIn(validate3mf(bytes).document)),
  async lib3mf() {
    const { readWithLib3mf } = await import('../mesh-files/3mf/lib3mf');
    return (bytes) =>
      readWithLib3mf(bytes, { strict: false, checkSolids: false }).meshes.reduce(
        (sum, mesh) => sum + mesh.triangles,
        0,
      );
  },
};

function torus(rings: number, sides: number) {
  const positions = new Float32Array(3 * rings * sides);
  const indices = new Uint32Array(6 * rings * sides);
  const at = (ring: number, side: number) => (ring % rings) * sides + (side % sides);
  for (let ring = 0; ring < rings; ring++) {
    for (let side = 0; side < sides; side++) {
      const [around, across] = [(2 * Math.PI * ring) / rings, (2 * Math.PI * side) / sides];
      const radius = 60 + 20 * Math.cos(across);
      positions.set(
        [radius * Math.cos(around), radius * Math.sin(around), 20 * Math.sin(across)],
        3 * at(ring, side),
      );
      const [a, b, c, d] = [at(ring, side), at(ring + 1, side), at(ring + 1, side + 1), at(ring, side + 1)];
      indices.set([a, b, c, a, c, d], 6 * a);
    }
  }
  return write3mf({
    resources: [{ kind: 'object', id: 1, mesh: { positions, indices } }],
    build: [{ objectId: 1 }],
  });
}

async function measure(reader: string, file: string) {
  const read = await READERS[reader]();
  const bytes = readFileSync(file);
  let triangles = 0;
  const time = await medianTime(() => (triangles = read(bytes)));
  console.log(
    JSON.stringify({
      file: basename(file),
      reader,
      triangles,
      ms: Math.round(time),
      'peak MB': Math.round(peakMemory()),
    }),
  );
}

const runSelf = (...args: string[]) =>
  execFileSync(process.execPath, [...process.execArgv, process.argv[1], ...args], { encoding: 'utf8' });

function compare(given: string[]) {
  const folder = mkdtempSync(join(tmpdir(), 'merfolk-bench-'));
  try {
    // A child starts with its parent's peak memory, so the files too are made in a process apart.
    const made = (rings: number) =>
      runSelf('--make', String(rings), join(folder, `torus-${rings}.3mf`)).trim();
    const files = given.length > 0 ? given : [100, 1000].map(made);
    console.table(
      files.flatMap((file) =>
        Object.keys(READERS).map((reader) => JSON.parse(runSelf('--measure', reader, file))),
      ),
    );
  } finally {
    rmSync(folder, { recursive: true });
  }
}

const [mode, argument, file] = process.argv.slice(2);
if (mode === '--measure') {
  await measure(argument, file);
} else if (mode === '--make') {
  writeFileSync(file, torus(Number(argument), 500));
  console.log(file);
} else {
  compare(process.argv.slice(2).filter((name) => name.toLowerCase().endsWith('.3mf')));
}
