// Networks overlap, and terraces cannot. This says which terraces there are, and where each service stands.

export interface Terrace {
  /** Networks with the same services share one. */
  networks: string[];
  members: Set<string>;
  /** The smallest that has all of its services. */
  parent?: Terrace;
}

/**
 * From each service to its terrace: that of its network with the fewest services, and of those the first that it lists.
 * `networksOf` has the networks of each service.
 */
export function terracesOf(networksOf: ReadonlyMap<string, readonly string[]>): Map<string, Terrace> {
  const membersOf = new Map<string, string[]>();
  for (const [service, networks] of networksOf)
    for (const network of networks) {
      if (!membersOf.has(network)) membersOf.set(network, []);
      membersOf.get(network)!.push(service);
    }
  if (membersOf.size === 1 && membersOf.has('default')) return new Map();

  const byMembers = new Map<string, Terrace>();
  const byNetwork = new Map<string, Terrace>();
  for (const [network, members] of membersOf) {
    const key = JSON.stringify(members);
    const terrace = byMembers.get(key) ?? { networks: [], members: new Set(members) };
    terrace.networks.push(network);
    byMembers.set(key, terrace);
    byNetwork.set(network, terrace);
  }

  const standsOn = new Map<string, Terrace>();
  const settled = new Set<Terrace>();
  for (const [service, networks] of networksOf) {
    const own = [...new Set(networks.map((network) => byNetwork.get(network)!))].sort(
      (a, b) => a.members.size - b.members.size,
    );
    if (own.length > 0) standsOn.set(service, own[0]);
    for (let inner: Terrace | undefined = own[0]; inner && !settled.has(inner); inner = inner.parent) {
      const members: string[] = [...inner.members];
      settled.add(inner);
      inner.parent = own.find(
        (outer) => outer.members.size > members.length && members.every((each) => outer.members.has(each)),
      );
    }
  }
  return standsOn;
}

/** From the outermost to itself. */
export function pathTo(terrace: Terrace | undefined): Terrace[] {
  const path: Terrace[] = [];
  for (; terrace; terrace = terrace.parent) path.push(terrace);
  return path.reverse();
}
