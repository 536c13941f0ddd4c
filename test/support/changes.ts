import { resolveConfig } from '../../src/compiler/config';
import { Graph } from '../../src/index';
import { changeGraph } from '../../src/model/diff/change-graph';
import { changesOf, compare } from '../../src/model/diff/compare';
import { writeCompactGraph } from '../../src/model/json-writer';
import { arrange } from '../../src/placement/arrange';
import { addVersions } from '../../src/placement/versions/add-versions';
import { compile } from './compile';

/** The graph that a diff's page holds, as the page reads it. */
export function merged(before: string, after: string): Graph {
  const comparison = compare(compile(before), compile(after));
  const [changes, config] = [changesOf(comparison), resolveConfig()];
  const graph = arrange(changeGraph(comparison, changes), config);
  addVersions(graph, comparison, changes, config);
  return Graph.fromJSON(JSON.parse(JSON.stringify(writeCompactGraph(graph))));
}
