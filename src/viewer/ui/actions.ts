/** What the controls can ask for. Nodes and flow paths go by their index in the scene. */
export interface Actions {
  /** With `travel`, the camera goes to the node if it is hard to see. */
  select(node: number | undefined, travel?: boolean): void;
  showFlow(flow: number | undefined): void;
  /** Forwards or backwards through the hops; past either end is the whole path again. */
  step(by: 1 | -1): void;
  toggleCollapsed(node: number): void;
  toggleType(type: string): void;
  zoom(factor: number): void;
  reset(): void;
  toggleFullScreen(): void;
  /** The page's address with the picked node or flow path in it. */
  address(): string;
}
