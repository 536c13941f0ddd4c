import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { MeshFileError } from '../../src/mesh-files/types';
import { fuzzing } from '../support/mutate';
import { lacksProgram } from '../support/programs';
import { PNG } from './3mf/samples';
import { bytesOf, convert, inspect, read, WEDGE_DAE, WEDGE_OBJ, wedgePly } from './files';
import { draco, instanced, meshopt, morphed, skinned, textured, webp } from './gltf-samples';
import { binaryFbx, dae, textFbx } from './polygon-files';

const files = { 'a.mtl': 'newmtl a\nKd 1 0 0\nmap_Kd -s 2 2 a.png', 'a.png': PNG };
const obj = `mtllib a.mtl\nusemtl a\nvt 0 1\nvn 0 0 1\n${WEDGE_OBJ}f 1/1/1 2/1/1 3/1/1 4/1/1\n`;
const glb = (file: string) => convert(file, 'glb', files).bytes;

function wedgeFbx() {
  const folder = mkdtempSync(join(tmpdir(), 'merfolk-'));
  writeFileSync(join(folder, 'a.obj'), WEDGE_OBJ);
  execFileSync('assimp', ['export', 'a.obj', 'a.fbx'], { cwd: folder });
  const bytes = readFileSync(join(folder, 'a.fbx'));
  rmSync(folder, { recursive: true });
  return bytes;
}

const points = Array.from({ length: 8 }, (_, at) => [at % 3, (at * at) % 5, at % 2]);
const polygons = {
  points,
  faces: [
    [0, 1, 2, 3, 4],
    [0, 2, 1, 5],
  ],
};

const SAMPLES = {
  obj,
  glb: glb(obj),
  stl: convert(obj, 'stl', files).bytes,
  'text stl': convert(obj, 'stl', files, { ascii: true }).bytes,
  ply: wedgePly('binary_little_endian'),
  'text ply': wedgePly(),
  collada: WEDGE_DAE,
  ...(!lacksProgram('assimp') && { fbx: wedgeFbx() }),
  'collada polygons': dae({ ...polygons, holes: [[[5, 6, 7]]] }),
  'fbx polygons': binaryFbx(polygons),
  'text fbx polygons': textFbx(polygons, 'IndexToDirect'),
  draco: glb(draco),
  meshopt: glb(meshopt),
  webp: glb(webp),
  skinned,
  morphed,
  instanced,
  textured,
};

/** Each reader either works or refuses the file. Any other error is ours. */
function unlessRefused<Result>(work: () => Result) {
  try {
    return work();
  } catch (error) {
    if (error instanceof MeshFileError) return undefined;
    throw error;
  }
}

it.each(Object.entries(SAMPLES))(
  'a damaged %s file gets a report, and converts if it is valid',
  { timeout: 0 },
  (_, sample) => {
    const bytes = bytesOf(sample);
    // Most changes to the text of a file only break its syntax, so half go to its digits and its binary data.
    const telling = [...bytes.keys()].filter((place) => /[^ -/:-~]/.test(String.fromCharCode(bytes[place])));
    const edit = fc.oneof(
      fc.tuple(
        fc.noBias(fc.nat(bytes.length - 1)),
        fc.constantFrom(...Buffer.from('0129-."e \n\0\xff', 'latin1')),
      ),
      fc.tuple(fc.noBias(fc.constantFrom(...telling)), fc.constantFrom(...Buffer.from('0123459'))),
    );
    const property = fc.property(fc.array(edit, { minLength: 1, maxLength: 3 }), (changes) => {
      const damaged = Uint8Array.from(bytes);
      for (const [place, value] of changes) damaged[place] = value;
      const { valid, problems, triangles } = inspect(damaged, files);
      if (!valid) return void expect(problems.at(-1)?.severity).toBe('error');
      expect(inspect(convert(damaged, 'glb', files).bytes, files).triangles).toBe(triangles);
      for (const mesh of read(damaged, files).placed) {
        const surfaces = unlessRefused(() => mesh.surfaces?.());
        if (surfaces)
          expect(surfaces.reduce((sum, { indices }) => sum + indices.length, 0)).toBe(mesh.indices.length);
      }
      unlessRefused(() => convert(damaged, '3mf', files, { onRepair: () => undefined }));
    });
    fc.assert(property, fuzzing(100));
  },
);
