import type { DataType } from 'draco3d';
import { checkMeshSize } from '../3mf/limits';
import { concatBytes } from '../text-bytes';
import { fail } from '../types';
import type { DracoJob } from './jobs';
import { QUIET, unpackWasm } from './unpack';

/**
 * An answer holds the numbers of vertices and of indices, then the indices, all of 32 bits. Then come the
 * attributes in the order asked, without padding.
 */
export async function start(): Promise<(job: DracoJob) => Uint8Array> {
  const { create, packedWasm } = await import('../../generated/wasm/draco');
  const draco = await create({ ...QUIET, wasmBinary: unpackWasm(packedWasm) });
  const types = new Map<number, [type: DataType, bytes: number]>([
    [5120, [draco.DT_INT8, 1]],
    [5121, [draco.DT_UINT8, 1]],
    [5122, [draco.DT_INT16, 2]],
    [5123, [draco.DT_UINT16, 2]],
    [5125, [draco.DT_UINT32, 4]],
    [5126, [draco.DT_FLOAT32, 4]],
  ]);
  const copyOut = (length: number, write: (address: number) => unknown): Uint8Array => {
    const address = draco._malloc(length);
    const bytes = write(address) ? draco.HEAPU8.slice(address, address + length) : undefined;
    draco._free(address);
    return bytes ?? fail('its values do not fit the types of its accessors');
  };
  return ({ bytes, attributes }) => {
    const [decoder, buffer, mesh] = [new draco.Decoder(), new draco.DecoderBuffer(), new draco.Mesh()];
    try {
      buffer.Init(new Int8Array(bytes.buffer, bytes.byteOffset, bytes.length), bytes.length);
      const status = decoder.DecodeBufferToMesh(buffer, mesh);
      if (!status.ok()) fail(`it is damaged (${status.error_msg().replace(/\.$/, '')})`);
      const [vertices, corners] = [mesh.num_points(), 3 * mesh.num_faces()];
      checkMeshSize(Math.max(vertices, corners / 3), 'it');
      return concatBytes([
        new Uint8Array(Uint32Array.of(vertices, corners).buffer),
        copyOut(4 * corners, (address) => decoder.GetTrianglesUInt32Array(mesh, 4 * corners, address)),
        ...attributes.map(({ id, componentType, width }) => {
          const attribute = decoder.GetAttributeByUniqueId(mesh, id);
          if (!draco.getPointer(attribute) || attribute.num_components() !== width)
            fail(`it has no attribute ${id} with ${width} numbers a vertex`);
          const [type, size] =
            types.get(componentType) ?? fail(`there is no component type ${componentType}`);
          const length = vertices * width * size;
          return copyOut(length, (address) =>
            decoder.GetAttributeDataArrayForAllPoints(mesh, attribute, type, length, address),
          );
        }),
      ]);
    } finally {
      for (const object of [mesh, buffer, decoder]) draco.destroy(object);
    }
  };
}
