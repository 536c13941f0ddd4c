import { objectsOf, type ModelPart } from './document';
import { NAMESPACES } from './names';
import { RENAMEABLE } from './prefixes';
import { RESOURCE_RULES } from './schema';

/** Declaring Production makes readers demand UUIDs, so an extension is declared only where it is used. */
function namespacesOf(model: ModelPart): Record<string, string> {
  const objects = objectsOf(model);
  const references = [...model.build, ...objects.flatMap((object) => object.components ?? [])];
  const named = [...(model.requiredExtensions ?? []), ...(model.recommendedExtensions ?? [])];
  const materials = model.resources.some(
    (resource) =>
      'displayPropertiesId' in resource || RESOURCE_RULES.get(resource.kind)?.name.startsWith('m:'),
  );
  const production =
    model.buildUuid ??
    (objects.some(({ uuid }) => uuid) || references.some(({ uuid, path }) => uuid ?? path));
  return {
    ...model.namespaces,
    ...((materials || named.includes('m')) && { m: NAMESPACES.materials }),
    ...((production || named.includes('p')) && { p: NAMESPACES.production }),
  };
}

/** By the prefix in the schema table, whether readers must know each extension that the part uses. */
function extensionsOf(model: ModelPart): Map<string, boolean> {
  const objects = objectsOf(model);
  const lattices = objects.flatMap(({ mesh }) => mesh?.beamLattice ?? []);
  const used = new Map<string, boolean>();
  if (lattices.length > 0) used.set('b', true);
  const hasBalls = lattices.some(({ ballMode = 'none' }) => ballMode !== 'none');
  if (Object.values(model.namespaces ?? {}).includes(NAMESPACES.balls)) used.set('b2', hasBalls);
  const hasStacks = model.resources.some(({ kind }) => kind === 'sliceStack');
  const isCoarse = objects.some(({ meshResolution }) => meshResolution === 'lowres');
  if (hasStacks || objects.some(({ sliceStackId, meshResolution }) => sliceStackId ?? meshResolution))
    used.set('s', isCoarse);
  return used;
}

export interface Declarations {
  namespaces: Record<string, string>;
  requiredExtensions?: string[];
  /** A name of the schema table, with the prefix that this part declares for it. */
  spell: (name: string) => string;
}

/** What the root of a model part must declare. */
export function declarationsOf(model: ModelPart): Declarations {
  const namespaces = namespacesOf(model);
  let { requiredExtensions } = model;
  const renamed = new Map<string, string>();
  const used = extensionsOf(model);
  for (const [usual, isRequired] of used) {
    const uri = RENAMEABLE.get(usual)!;
    let prefix = Object.keys(namespaces).find((declared) => namespaces[declared] === uri) ?? usual;
    while ((namespaces[prefix] ??= uri) !== uri) prefix += '_';
    if (prefix !== usual) renamed.set(usual, prefix);
    if (isRequired && !requiredExtensions?.includes(prefix))
      requiredExtensions = [...(requiredExtensions ?? []), prefix];
  }
  // lib3mf 2.4 knows balls only as version 1.1 of Beam Lattice had them, without a namespace of their own.
  const inVersion11 = (name: string): string =>
    name.startsWith('b2:') ? name.replace('b2:', /^b2:ball(mode|radius)$/.test(name) ? '' : 'b:') : name;
  const spell = (name: string): string => {
    const usual = used.has('b2') ? name : inVersion11(name);
    return renamed.size === 0 ? usual : usual.replace(/^\w+(?=:)/, (prefix) => renamed.get(prefix) ?? prefix);
  };
  return { namespaces, requiredExtensions, spell };
}
