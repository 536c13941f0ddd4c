import type { Algorithm } from '../types';
import { planCircle } from './circular';
import { planForces } from './force-directed';
import { planGrid } from './grid';
import type { Planner } from './types';

/** The layouts that arrange each container's members by themselves. */
export const PLANNERS: Record<Exclude<Algorithm, 'hierarchical'>, Planner> = {
  'force-directed': planForces,
  circular: planCircle,
  grid: planGrid,
};
