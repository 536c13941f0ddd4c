export type ChangeType = 'added' | 'removed' | 'changed';

export interface DiffOptions {
  /** `structure` compares only which nodes there are, what holds them, and what leads where. */
  only?: 'structure';
}

export interface FieldChange {
  /**
   * `properties.KEY`, `styles` if only the text's styles changed, or:
   * - Of a node: `name`, `type`, `geometry`, `description`, `container`, `holds` (it was closed or opened), `about` (a
   *   note's subject) or `object`; of a block also `shape`, `paint`, `rows` or `direction`.
   * - Of a connection: `type`, `heads`, `fromFace`, `toFace`, `fromHead`, `toHead`, `fromLabel` or `toLabel`.
   * - Of a flow path: `hops`, `description`, a scenario's `steps`, or a sequence's `fragments`, which are its loops,
   *   branches, activations and the places of its notes.
   */
  field: string;
  /** Absent on the side that has no such field. */
  before?: unknown;
  after?: unknown;
}

interface ChangeOf<Kind> {
  change: ChangeType;
  kind: Kind;
  /** In the later version; for what was removed, in the earlier one. So are the other ids. */
  id: string;
  /** The diagram's title. */
  diagram: string;
  /** What a summary calls it. */
  text: string;
  /** Only for what was changed. */
  fields?: FieldChange[];
}

export interface NodeChange extends ChangeOf<'node'> {
  name: string;
  /** The names of its containers from the outermost, and its own. */
  path: string[];
}

export interface ConnectionChange extends ChangeOf<'connection'> {
  /** The node that the arrow leaves. */
  from: string;
  to: string;
  label?: string;
  /** It leads where nothing led before, and there is a way back. */
  closesCycle?: true;
  /** A shortest such cycle, along its arrows. Of the connections that share one, the first has it. */
  cycle?: string[];
}

export interface FlowPathChange extends ChangeOf<'flowpath'> {
  name: string;
}

export type Change = NodeChange | ConnectionChange | FlowPathChange;
