import type { Extent } from '../types';
import type { Branch, Fragment } from './types';

/** Between a frame and what it holds, at the sides. */
const PADDING = 0.4;

/** The frames of a sequence, each as wide as what happens in it. */
export class Fragments {
  /** In the order in which they open. */
  readonly all: Fragment[] = [];
  private readonly open: { fragment: Fragment; least: number }[] = [];

  begin(top: number, step: Branch, heading: Extent): void {
    const fragment = { left: Infinity, right: -Infinity, bottom: top, level: this.open.length, branches: [] };
    this.all.push(fragment);
    this.open.push({ fragment, least: 0 });
    this.branch(top, step, heading);
  }

  branch(top: number, step: Branch, { width }: Extent): void {
    const innermost = this.open[this.open.length - 1];
    innermost.fragment.branches.push({ ...step, top });
    innermost.least = Math.max(innermost.least, width);
  }

  hold(left: number, right: number): void {
    const fragment = this.open.at(-1)?.fragment;
    if (!fragment) return;
    fragment.left = Math.min(fragment.left, left - PADDING);
    fragment.right = Math.max(fragment.right, right + PADDING);
  }

  end(bottom: number): void {
    if (this.open[this.open.length - 1].fragment.left === Infinity) this.hold(0, 0);
    const { fragment, least } = this.open.pop()!;
    fragment.bottom = bottom;
    fragment.right = Math.max(fragment.right, fragment.left + least);
    this.hold(fragment.left + PADDING / 2, fragment.right - PADDING / 2);
  }
}
