// Between two poses each vertex of a node runs straight, so its meshes are built twice and not for each frame.
import {
  InstancedMesh,
  InterleavedBufferAttribute,
  type BufferAttribute,
  type InterleavedBuffer,
  type Mesh,
} from 'three';

function placesOf(mesh: Mesh): BufferAttribute | InterleavedBuffer {
  if (mesh instanceof InstancedMesh) return mesh.instanceMatrix;
  const { position } = mesh.geometry.attributes;
  return position instanceof InterleavedBufferAttribute ? position.data : position;
}

/** `goals` are the same meshes in another pose. It gives the function that moves `meshes` a share of the way there. */
export function tween(meshes: readonly Mesh[], goals: readonly Mesh[]): (share: number) => void {
  const ways = meshes.map((mesh, at) => {
    // Its bounds were worked out once.
    mesh.frustumCulled = false;
    const buffer = placesOf(mesh);
    return { buffer, from: buffer.array.slice(), to: placesOf(goals[at]).array };
  });
  return (share) => {
    for (const { buffer, from, to } of ways) {
      const { array } = buffer;
      for (let at = 0; at < array.length; at++) array[at] = from[at] + (to[at] - from[at]) * share;
      buffer.needsUpdate = true;
    }
  };
}
