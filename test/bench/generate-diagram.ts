const FEATURE_SIZE = 36;
const RESOURCES = [
  (n: number) => `table${n}[[Store: Table ${n}]]`,
  (n: number) => `api${n}((Service: API ${n}))`,
  (n: number) => `lib${n}<Library: Library ${n}>`,
  (n: number) => `hook${n}[Hook: useHook${n}]`,
];

/** Numbers from 0 up to 1, by xorshift. */
export function seededRandom(seed: number) {
  let state = Math.imul(seed + 1, 0x9e3779b1) || 1;
  return () => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return (state >>> 0) / 2 ** 32;
  };
}

/**
 * Merfolk text with `nodeCount` nodes and about 1.8 connections for each, shaped like an application:
 * features made of components, their functions, and the resources that they use. A few resources are
 * used everywhere, a few connections close a cycle, and some features have a flow path.
 */
export function generateDiagram(nodeCount: number, seed = 1) {
  const random = seededRandom(seed);
  const oneOf = (ids: string[]) => ids[Math.floor(random() * ids.length)];
  const lines: string[] = [];
  const pages: string[] = [];
  const resources: string[] = [];
  const nearbyResource = () => oneOf(resources.slice(-10));
  const popularResource = () => resources[Math.floor(resources.length ** random()) - 1];

  for (let first = 0; first < nodeCount; first += FEATURE_SIZE) {
    const feature: string[] = [];
    for (let n = first; n < Math.min(first + FEATURE_SIZE, nodeCount); n++) {
      const role = n === first ? 0 : random();
      if (role < 0.26) {
        const id = `Panel${n}`;
        const owner = oneOf(n === first ? pages : feature);
        lines.push(`${id}{Component: Panel ${n}}`);
        if (owner) lines.push(`${owner} --> ${id} : "shows"`);
        if (owner && n > first && random() < 0.08) lines.push(`${id} -.-> ${owner} : "reports to"`);
        if (resources.length > 0) {
          lines.push(`${id} --> ${popularResource()} : "imports"`);
          lines.push(`${id} --> ${nearbyResource()} : "reads"`, `${id} --> ${nearbyResource()} : "writes"`);
        }
        feature.push(id);
        pages.push(id);
      } else if (role < 0.46) {
        const declaration = RESOURCES[Math.floor(random() * RESOURCES.length)](n);
        const [id] = declaration.split(/\W/);
        lines.push(declaration, `${oneOf(feature)} --> ${id}`);
        resources.push(id);
      } else {
        lines.push(`handle${n}[Function: Handle ${n}]`, `handle${n} --> ${oneOf(feature)} : "handler of"`);
        if (resources.length > 0 && random() < 0.5)
          lines.push(`handle${n} --> ${nearbyResource()} : "calls"`);
      }
    }
    if (feature.length > 2 && first % (4 * FEATURE_SIZE) === 0) {
      lines.push(`flowpath "journey${first}" : ${feature.slice(0, 3).join(' --> ')}`);
    }
  }
  return `${lines.join('\n')}\n`;
}
