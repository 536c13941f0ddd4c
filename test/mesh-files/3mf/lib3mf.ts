// @ts-expect-error The package has no types.
import load from '@3mfconsortium/lib3mf';

const lib = await load();
const wrapper = new lib.CWrapper();

/** What the Consortium's own library finds in a file. It throws whatever lib3mf throws. */
export function readWithLib3mf(bytes: Uint8Array, { strict = true, checkSolids = true } = {}) {
  // Its objects live in WebAssembly's memory until they are deleted.
  const handles: { delete(): void }[] = [];
  const held = (handle: ReturnType<typeof load>) => (handles.push(handle), handle);
  try {
    lib.FS.writeFile('/model.3mf', bytes);
    const model = held(wrapper.CreateModel());
    const reader = held(model.QueryReader('3mf'));
    reader.SetStrictModeActive(strict);
    reader.ReadFromFile('/model.3mf');
    const meshes = [];
    const lattices = [];
    for (const found = held(model.GetMeshObjects()); found.MoveNext();) {
      const mesh = held(found.GetCurrentMeshObject());
      const solid = checkSolids && mesh.IsManifoldAndOriented();
      meshes.push({ vertices: mesh.GetVertexCount(), triangles: mesh.GetTriangleCount(), solid });
      const lattice = held(mesh.BeamLattice());
      const beams = Array.from({ length: lattice.GetBeamCount() }, (_, index) => {
        const beam = held(lattice.GetBeam(index));
        return [beam.get_Indices0(), beam.get_Indices1(), beam.get_Radii0(), beam.get_Radii1()];
      });
      if (beams.length > 0)
        lattices.push({ beams, balls: lattice.GetBallCount(), sets: lattice.GetBeamSetCount() });
    }
    const colors = [];
    for (const found = held(model.GetColorGroups()); found.MoveNext();) {
      const group = held(found.GetCurrentColorGroup());
      for (let id = 1; id <= group.GetCount(); id++) {
        const color = held(group.GetColor(id));
        colors.push([color.get_Red(), color.get_Green(), color.get_Blue()]);
      }
    }
    const buildItems = Number(held(model.GetBuildItems()).Count());
    const slices = [];
    for (const found = held(model.GetSliceStacks()); found.MoveNext();)
      slices.push(Number(held(found.GetCurrentSliceStack()).GetSliceCount()));
    const extensions = { ...(lattices.length > 0 && { lattices }), ...(slices.length > 0 && { slices }) };
    return { warnings: reader.GetWarningCount(), meshes, colors, buildItems, ...extensions };
  } finally {
    for (const handle of handles.reverse()) handle.delete();
  }
}
