import type { Cluster } from './cluster';
import type { Nodes } from './nodes';
import type { Reading } from './reading';
import type { Services } from './services';

/** What each step that draws needs. */
export interface Drawing {
  cluster: Cluster;
  reading: Reading;
  nodes: Nodes;
  services: Services;
}
