import { withMembers } from '../../layouts/nesting/members';
import { closed, firstOpen, openAtZoom, opened, revealed, type Open, type Overview } from '../scene/overview';
import type { Projection } from '../scene/projection';

const isSame = (a: Open, b: Open): boolean => a.size === b.size && [...a].every((part) => b.has(part));

/** Which parts of a diagram are open. `open` is a new set whenever that changes, and only then. */
export class Unfolding {
  open: Open;
  private readonly overview: Overview;
  readonly first: Open;
  /** Closed by the reader, so zooming leaves them closed. */
  private readonly shut = new Set<number>();

  /** Given the one of the diagram before, it keeps what the reader opened and closed there. */
  constructor(overview: Overview, before?: Unfolding) {
    this.overview = overview;
    this.open = this.first = firstOpen(overview);
    if (!before || before.overview.scene.detail !== overview.scene.detail) return;
    const here = (parts: number[]): number[] => {
      const ids = new Set(parts.map((part) => before.overview.scene.nodes[part].id));
      const { scene, members } = overview;
      return [...scene.nodes.keys()].filter(
        (part) => members[part].length > 0 && ids.has(scene.nodes[part].id),
      );
    };
    const added = here([...before.open].filter((part) => !before.first.has(part)));
    this.reveal(added.map((part) => overview.members[part][0]));
    for (const part of here([...before.shut])) this.setOpen(part, false);
  }

  setOpen(part: number, isOpen: boolean): void {
    this.change((isOpen ? opened : closed)(this.overview, this.open, part));
    if (!isOpen) this.shut.add(part);
  }

  /** Leaves a part as the first view has it. */
  fold(part: number): void {
    const rest = closed(this.overview, this.open, part);
    const inside = withMembers(this.overview.members, [part]);
    this.change(new Set([...rest, ...inside.filter((own) => this.first.has(own))]));
  }

  reveal(parts: readonly number[]): void {
    this.change(revealed(this.overview, this.open, parts));
  }

  /** Opens what is near enough to read and closes what no longer is, but for what shows the `needed` parts. */
  follow(projection: Projection, needed: readonly number[]): void {
    const { overview } = this;
    if (!overview.isBig || overview.scene.detail !== undefined) return;
    let open = openAtZoom(overview, this.open, projection, revealed(overview, this.first, needed));
    for (const part of this.shut) if (open.has(part)) open = closed(overview, open, part);
    this.change(open);
  }

  reset(): void {
    this.shut.clear();
    this.change(this.first);
  }

  private change(open: Open): void {
    if (!isSame(open, this.open)) this.open = open;
    for (const part of this.shut) if (open.has(part)) this.shut.delete(part);
  }
}
