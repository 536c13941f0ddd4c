// The isometric look: a plan is laid out as any plane is, and then raised.
//   plan       makes each box a footprint, and each label the ground that it hides
//   lots       sets an object's name, and says what ground the two hide
//   draw-plan  places the plan, and has `router` give a path to what has no lane
//   raise      gives levels and heights, with `steps` for the routes
//   ends       takes each route on to the solids of its nodes
import { outermostFirst } from '../nesting/members';
import { buildTree } from '../nesting/tree';
import type { Drawing, LayoutInput, LayoutOptions } from '../types';
import { finishPlan, placePlan } from './draw-plan';
import { anchorPaths } from './ends';
import { placeLabels } from './picture';
import { planOf } from './plan';
import { raise } from './raise';

export function layOutIsometric(input: LayoutInput, options: LayoutOptions): Drawing {
  const tree = buildTree(input.boxes);
  const plan = planOf(input, tree, options);
  const flat = placePlan(plan, tree, options);
  finishPlan(plan, tree, flat, outermostFirst(input.boxes), [...plan.links.keys()]);
  const drawing = raise(input, plan, tree, flat);
  placeLabels(input, drawing);
  anchorPaths(input, drawing);
  return drawing;
}
