import type { Version } from '../../model/diff/change-steps';
import type { Line } from '../../scene/overview';
import type { LinksOf } from '../address';
import type { Choice } from '../choices';
import type { Trace } from '../trace';

/** What the controls can ask for. Nodes and flow paths go by their index in the scene. */
export interface Actions {
  /** With `travel`, the camera goes to the node if it is hard to see. */
  select(node: number | undefined, travel?: boolean): void;
  /** The same with `travel`, by its id. It may be inside a closed container. */
  seek(node: string): void;
  /** Picks a stop of a flow path, a line or a cycle, and goes near enough to read it. */
  go(choice: Choice): void;
  showFlow(flow: number | undefined): void;
  /** Forwards or backwards through the stops; past either end is the whole path again. */
  step(by: 1 | -1): void;
  /** The same through the changes, in a picture of two versions. */
  stepChange(by: 1 | -1): void;
  showVersion(version: Version): void;
  /** Opens a part, picks it, and goes near enough to read its members. */
  enter(part: number): void;
  /** To a part on the trail; by default the one above, and from the top to the first view. */
  goUp(part?: number): void;
  setOpen(part: number, isOpen: boolean): void;
  pickLine(line: Line | undefined): void;
  toggleTrace(trace: Trace): void;
  openSearch(text?: string): void;
  toggleType(type: string): void;
  /** By the index of its slab. Without one, all floors. */
  showFloor(slab: number | undefined): void;
  /** From straight above, or back to the first view. */
  togglePlan(): void;
  zoom(factor: number): void;
  reset(): void;
  toggleFullScreen(): void;
  /** The page's address with the picked node or flow path in it. */
  address(): string;
  /** Copies that address. Says whether it could. */
  copyLink(): Promise<boolean>;
  /** By a node's id. */
  linksOf: LinksOf;
}
