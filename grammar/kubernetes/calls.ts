// Connects each workload to what its addresses lead to.
import { Environments, type Mention } from './environment';
import type { Drawing } from './drawing';
import type { Workload } from './workloads';

/** The pod itself, its machine, or the API that every cluster has. */
const ALWAYS_THERE = /^(?:localhost|0\.0\.0\.0|127\..*|kubernetes(?:\.default(?:\.svc.*)?)?)$/;

/** Scripts and config files are full of links to manuals, so there only a name of the cluster's kind is missed. */
function isMissed({ host, isCertain, isVariable, foundIn }: Mention): boolean {
  if (ALWAYS_THERE.test(host)) return false;
  if (isVariable) return isCertain || /host|addr/i.test(foundIn);
  return isCertain && (!host.includes('.') || host.includes('.svc'));
}

/** `publicHosts` are those of Ingresses and routes. A workload mostly has its own, to make links with. */
export function connectCalls(
  workloads: readonly Workload[],
  publicHosts: ReadonlySet<string>,
  { cluster, reading, nodes, services }: Drawing,
): void {
  const environments = new Environments(cluster, reading);
  for (const workload of workloads)
    for (const mention of environments.mentionsOf(workload)) {
      const { host, span, foundAt = span, foundIn } = mention;
      const service = services.atHost(host, workload.namespace);
      for (const id of service ? services.idsOf(service) : [])
        reading.connect(nodes.idOf(workload), id, { span, foundAt, foundIn });
      if (!service && host !== workload.name && !publicHosts.has(host) && isMissed(mention))
        reading.remark('Nothing here serves the address in', reading.cite(foundIn, foundAt), span);
    }
}
