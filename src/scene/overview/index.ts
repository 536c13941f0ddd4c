// Levels of detail: from a scene and the parts that are open, to the scene that is drawn.
export { detailOf } from './detail';
export { closed, firstOpen, openAtZoom, opened, revealed } from './open';
export { compact, pictureOf } from './picture';
export { trailOf } from '../../../layouts/nesting/members';
export { overviewOf } from './tree';
export type { Detail, DetailState, Line, Open, Overview } from './types';
