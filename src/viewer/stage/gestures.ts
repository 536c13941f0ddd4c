import type { Point } from '../../scene/pick';

/** Distances are in pixels, and points are from the surface's top left corner. */
export interface GestureTarget {
  turn(across: number, down: number): void;
  pan(across: number, down: number): void;
  zoom(factor: number, at?: Point): void;
  hover(at?: Point): void;
  /** `time` is in milliseconds. */
  tap(at: Point, time: number): void;
  doubleTap(at: Point): void;
  /** The wheel turned, and was left to scroll the page. */
  wheelPassed(): void;
}

const TAP_SLACK = 5;
const KEY_STEP = 36;
const ARROWS = new Map([
  ['ArrowLeft', [-KEY_STEP, 0]],
  ['ArrowRight', [KEY_STEP, 0]],
  ['ArrowUp', [0, -KEY_STEP]],
  ['ArrowDown', [0, KEY_STEP]],
]);
export const ZOOM_STEP = 1.4;
const ZOOM_KEYS = new Map([
  ['+', ZOOM_STEP],
  ['=', ZOOM_STEP],
  ['-', 1 / ZOOM_STEP],
]);

export const gap = (a: Point, b: Point): number => Math.hypot(a.x - b.x, a.y - b.y);

/** Turns the pointer, the wheel and the keys on `surface` into calls on `target`, until `signal` aborts. */
export function listenForGestures(surface: HTMLElement, target: GestureTarget, signal: AbortSignal): void {
  const pointers = new Map<number, Point>();
  let isTap = false;
  let isScrolling = false;
  // The wheel belongs to the page, except from a click on the diagram until the pointer leaves it.
  let isEngaged = false;

  const on = <Name extends keyof HTMLElementEventMap>(
    name: Name,
    listener: (event: HTMLElementEventMap[Name]) => void,
  ): void => surface.addEventListener(name, listener, { signal, passive: false });
  const isFullScreen = (): boolean => (surface.getRootNode() as ShadowRoot).host.matches(':fullscreen');
  const pointOf = ({ clientX, clientY }: MouseEvent): Point => {
    const { left, top, width } = surface.getBoundingClientRect();
    // Slide shows scale their pages with a transform.
    const ratio = surface.offsetWidth / width;
    return { x: (clientX - left) * ratio, y: (clientY - top) * ratio };
  };

  on('pointerdown', (event) => {
    isTap = pointers.size === 0 && event.button === 0;
    isScrolling = false;
    pointers.set(event.pointerId, pointOf(event));
    surface.setPointerCapture(event.pointerId);
    isEngaged = event.pointerType !== 'touch';
  });
  on('pointermove', (event) => {
    const [from, to] = [pointers.get(event.pointerId), pointOf(event)];
    if (!from) return target.hover(event.pointerType === 'touch' ? undefined : to);
    const other = [...pointers.values()].find((point) => point !== from);
    if (isTap && gap(from, to) < TAP_SLACK) return;
    const [across, down] = [to.x - from.x, to.y - from.y];
    // A finger that sets off up or down is about to scroll the page.
    if (isTap)
      isScrolling = event.pointerType === 'touch' && !isFullScreen() && Math.abs(down) > Math.abs(across);
    isTap = false;
    pointers.set(event.pointerId, to);
    target.hover();
    if (other) {
      target.pan(across / 2, down / 2);
      target.zoom(Math.max(1, gap(to, other)) / Math.max(1, gap(from, other)), {
        x: (to.x + other.x) / 2,
        y: (to.y + other.y) / 2,
      });
    } else if (event.buttons > 1 || event.shiftKey) target.pan(across, down);
    else if (!isScrolling) target.turn(across, down);
  });
  on('pointerup', (event) => {
    if (pointers.delete(event.pointerId) && isTap) target.tap(pointOf(event), event.timeStamp);
  });
  on('pointercancel', (event) => pointers.delete(event.pointerId));
  on('pointerleave', () => {
    isEngaged = false;
    target.hover();
  });
  on('dblclick', (event) => target.doubleTap(pointOf(event)));
  on('contextmenu', (event) => event.preventDefault());
  on('wheel', (event) => {
    if (!isEngaged && !event.ctrlKey && !event.metaKey && !isFullScreen()) return target.wheelPassed();
    event.preventDefault();
    const pixels = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 30);
    // A pinch on a trackpad arrives as small steps of the wheel with Ctrl.
    const rate = event.ctrlKey && Math.abs(pixels) < 40 ? 0.01 : 0.002;
    target.zoom(Math.exp(-pixels * rate), pointOf(event));
  });
  on('keydown', (event) => {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const [arrow, factor] = [ARROWS.get(event.key), ZOOM_KEYS.get(event.key)];
    if (event.key === 'Escape') isEngaged = false;
    if (arrow) target[event.shiftKey ? 'pan' : 'turn'](arrow[0], arrow[1]);
    if (factor) target.zoom(factor);
    if (arrow ?? factor) event.preventDefault();
  });
}
