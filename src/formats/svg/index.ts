import { quote } from '../../../grammar/diagnostic';
import { UNTITLED } from '../../compiler/assemble';
import { buildScene } from '../../scene/build-scene';
import { stepsIn } from '../../model/flow-steps';
import type { Graph } from '../../model/graph';
import type { ThemeName } from '../../model/palette';
import { isAuto } from '../../scene/theme';
import { counted } from '../../text/count';
import { FLOW_PATH, notFound } from '../../view/look-up';
import { shownFlowOf } from '../../view/steps';
import type { ExportOptions, FormatWriter } from '../types';
import { inBothThemes } from './both-themes';
import { renderSvg } from './render';

/** The name of the flow path that is asked for, or else of one to play. */
function flowFor(
  graph: Graph,
  { flow = shownFlowOf(graph)?.name, animate, onWarning }: ExportOptions,
): string | undefined {
  const asked = flow === undefined ? undefined : FLOW_PATH.find(graph, flow);
  if (flow !== undefined && asked === undefined) throw new Error(notFound(FLOW_PATH, flow, [graph]));
  if (!animate) return asked;
  const paths = graph
    .getAllFlowPaths()
    .filter((path) => (asked ?? path.name) === path.name && stepsIn(graph, path).length > 0);
  if (paths.length === 0) onWarning?.('There is no flow path with steps to animate, so the picture is still');
  else if (asked === undefined && paths.length > 1)
    onWarning?.(
      `Of ${counted(paths.length, 'flow path')} the first is animated, ${quote(paths[0].name)}. Name another with --flow, or the flow option`,
    );
  return asked ?? paths.at(0)?.name;
}

export function svgText(graph: Graph, options: ExportOptions, isForResvg = false): string {
  const animate = options.animate && !isForResvg;
  const shownFlow = flowFor(graph, { flow: options.flow, animate, onWarning: options.onWarning });
  const hasHeading = graph.name !== UNTITLED || Boolean(graph.description);
  const { visual } = graph;
  const drawn = (theme?: ThemeName): string =>
    renderSvg(buildScene(graph, { detail: options.detail, theme, shownFlow }), {
      hasHeading,
      isForResvg,
      animate,
      aspect: visual.aspect,
    });
  if (isForResvg || !isAuto(visual, options.theme)) return drawn(options.theme);
  if (visual.background === undefined) return inBothThemes(drawn('light'), drawn('dark'));
  options.onWarning?.('The config sets the background, so the picture cannot follow its reader’s theme');
  return drawn('light');
}

export const write: FormatWriter['write'] = (graph, options) =>
  new TextEncoder().encode(`${svgText(graph, options)}\n`);
