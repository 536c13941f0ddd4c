// Gives the nodes their ids and their terraces.
import type { Member } from '../deployments/deployment';
import { ROLES } from '../deployments/images';
import type { Span } from '../diagnostic';
import { keyOf, type Named } from './manifest';
import { kept, type Reading } from './reading';

export type Look = Omit<Member, 'id' | 'container'>;

export class Nodes {
  private readonly reading: Reading;
  private readonly ids = new Map<string, string>();
  /** The namespaces that have a workload of each name. */
  private readonly homes = new Map<string, Set<string | undefined>>();

  constructor(reading: Reading, workloads: readonly Named[]) {
    this.reading = reading;
    for (const { name, namespace } of workloads) kept(this.homes, name, () => new Set()).add(namespace);
  }

  /** A name is a workload's before it is anything else's. `look` is asked only for a new node. */
  add(named: Named, look: () => Look, isWorkload = false): string {
    return kept(this.ids, keyOf(named), () => {
      const { kind, name, namespace } = named;
      const { values, ...member } = look();
      const [home, lower] = [namespace ?? 'default', kind.toLowerCase()];
      const homes = this.homes.get(name)?.size ?? 0;
      const plain = !isWorkload && homes > 0 ? [] : homes > 1 ? [`${home}/${name}`] : [name];
      return this.reading.add({
        id: [...plain, ...(homes > 1 ? [] : [`${lower}/${name}`]), `${home}/${lower}/${name}`],
        name,
        ...member,
        container: namespace === undefined ? undefined : this.terrace(namespace, member.span),
        values: { kind, namespace, ...values },
      });
    });
  }

  idOf(workload: Named): string {
    return this.ids.get(keyOf(workload))!;
  }

  /** Where requests from outside the cluster come from. */
  outside(span: Span): string {
    const id = this.homes.has('outside') ? 'outside/cluster' : 'outside';
    return kept(this.ids, '', () => this.reading.add({ id, name: 'Outside', span, role: ROLES.outside }));
  }

  private terrace(name: string, span: Span): string {
    const id = [...(this.homes.has(name) ? [] : [name]), `namespace/${name}`];
    return kept(this.ids, `/${name}`, () => this.reading.add({ id, name, span, role: ROLES.terrace }));
  }
}
