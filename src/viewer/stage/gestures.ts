import type { Point } from '../../scene/pick';
import { bringIntoWindow } from '../ui/dom';

/** Distances are in pixels, and points are from the surface's top left corner. */
export interface Steered {
  /** Turning it would show nothing new. */
  readonly isFlat: boolean;
  /** It opens in part, and is read by scrolling. */
  readonly isLong: boolean;
  /** It is bigger than it is when shown whole. */
  readonly isZoomed: boolean;
  turn(across: number, down: number): void;
  pan(across: number, down: number): void;
  /** Whether a move this way would bring more of it into view. */
  canScroll(across: number, down: number): boolean;
  /** Moves it no further than to its edges. */
  scroll(across: number, down: number, isFlung?: boolean): void;
  zoom(factor: number, at?: Point, toWhole?: boolean): void;
}

/** What a turn of the wheel did. The page's is left to scroll that. */
export type WheelUse = 'page' | 'zoom' | 'scroll';

export interface Pointed {
  hover(at?: Point): void;
  /** `time` is in milliseconds. */
  tap(at: Point, time: number): void;
  doubleTap(at: Point): void;
  /** Without Ctrl, and outside full screen. */
  wheeled(use: WheelUse): void;
}

const TAP_SLACK = 5;
/** In milliseconds: a flung diagram goes as far as it would in the first, unless the finger had rested for the second. */
const FLING = { reach: 240, rest: 80 };
/** With this share of its frame in the window, a diagram is what the reader is reading. */
const MOSTLY = 0.8;
const KEY_STEP = 36;
/** In heights of the frame. A page keeps some of the last one in view. */
const PAGES = new Map([
  ['PageDown', -0.7],
  [' ', -0.7],
  ['PageUp', 0.7],
  ['End', -Infinity],
  ['Home', Infinity],
]);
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

export function pointIn(element: HTMLElement, { clientX, clientY }: MouseEvent): Point {
  const { left, top, width } = element.getBoundingClientRect();
  // Slide shows scale their pages with a transform.
  const ratio = element.offsetWidth / width;
  return { x: (clientX - left) * ratio, y: (clientY - top) * ratio };
}

/** Turns the pointer, the wheel and the keys on `surface` into calls on `camera` and `target`, until `signal` aborts. */
export function listenForGestures(
  surface: HTMLElement,
  camera: Steered,
  target: Pointed,
  signal: AbortSignal,
): void {
  const pointers = new Map<number, Point>();
  let isTap = false;
  /** What the one finger on it does. It is decided as that sets off. */
  let finger: 'page' | 'scroll' | 'drag' | undefined;
  let speed = { x: 0, y: 0, time: 0 };
  // The wheel belongs to the page, except from a click on the diagram until Escape or until the pointer leaves it.
  let isEngaged = false;

  const on = <Name extends keyof HTMLElementEventMap>(
    name: Name,
    listener: (event: HTMLElementEventMap[Name]) => void,
  ): void => surface.addEventListener(name, listener, { signal, passive: false });
  const isFullScreen = (): boolean => (surface.getRootNode() as ShadowRoot).host.matches(':fullscreen');
  const isWholePage = (): boolean =>
    window === top &&
    surface.offsetHeight >= innerHeight &&
    document.documentElement.scrollHeight <= innerHeight;
  const pointOf = (event: MouseEvent): Point => pointIn(surface, event);
  const fingerFor = (across: number, down: number): typeof finger => {
    const { top, bottom, height } = surface.getBoundingClientRect();
    const isInWindow =
      Math.min(bottom, innerHeight) - Math.max(top, 0) >= MOSTLY * Math.min(height, innerHeight);
    // Up or down, it scrolls the page until the frame is in the window, and again once the diagram has no more to show.
    if (Math.abs(down) > Math.abs(across) && !isFullScreen() && !(isInWindow && camera.canScroll(0, down)))
      return 'page';
    return camera.isZoomed ? 'scroll' : 'drag';
  };

  on('pointerdown', (event) => {
    isTap = pointers.size === 0 && event.button === 0;
    finger = undefined;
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
    const elapsed = Math.max(1, event.timeStamp - speed.time);
    speed = { x: across / elapsed, y: down / elapsed, time: event.timeStamp };
    isTap = false;
    pointers.set(event.pointerId, to);
    target.hover();
    if (other) {
      camera.pan(across / 2, down / 2);
      return camera.zoom(Math.max(1, gap(to, other)) / Math.max(1, gap(from, other)), {
        x: (to.x + other.x) / 2,
        y: (to.y + other.y) / 2,
      });
    }
    if (event.pointerType === 'touch') finger ??= fingerFor(across, down);
    if (finger === 'scroll') camera.scroll(across, down);
    else if (finger !== 'page')
      camera[camera.isFlat === (event.buttons > 1 || event.shiftKey) ? 'turn' : 'pan'](across, down);
  });
  // Only this keeps the browser from scrolling the page as well.
  on('touchmove', (event) => finger === 'scroll' && event.cancelable && event.preventDefault());
  on('pointerup', (event) => {
    if (pointers.delete(event.pointerId) && isTap) target.tap(pointOf(event), event.timeStamp);
    if (finger !== 'scroll') return;
    if (event.timeStamp - speed.time < FLING.rest)
      camera.scroll(FLING.reach * speed.x, FLING.reach * speed.y, true);
    bringIntoWindow(surface);
  });
  on('pointercancel', (event) => pointers.delete(event.pointerId));
  on('pointerleave', () => {
    isEngaged = false;
    target.hover();
  });
  on('dblclick', (event) => target.doubleTap(pointOf(event)));
  on('contextmenu', (event) => event.preventDefault());
  on('wheel', (event) => {
    const isAsked = event.ctrlKey || event.metaKey;
    const isShared = !isAsked && !isFullScreen() && !isWholePage();
    if (isShared && !isEngaged) return target.wheeled('page');
    const unit = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 30;
    const [across, down] = [-unit * event.deltaX, -unit * event.deltaY];
    const use = camera.isLong && !isAsked ? 'scroll' : 'zoom';
    // Like any box that scrolls, it hands the wheel back at its end.
    if (use === 'scroll' ? !camera.canScroll(across, down) : isShared && down < 0 && !camera.isZoomed) return;
    event.preventDefault();
    // A pinch on a trackpad arrives as small steps of the wheel with Ctrl.
    const rate = event.ctrlKey && Math.abs(down) < 40 ? 0.01 : 0.002;
    if (use === 'scroll') camera.scroll(across, down);
    else camera.zoom(Math.exp(down * rate), pointOf(event), isShared);
    if (isShared) target.wheeled(use);
    if (use === 'scroll') bringIntoWindow(surface);
  });
  on('keydown', (event) => {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const [arrow, factor] = [ARROWS.get(event.key), ZOOM_KEYS.get(event.key)];
    if (event.key === 'Escape') isEngaged = false;
    if (factor) camera.zoom(factor);
    const page = (PAGES.get(event.key) ?? 0) * (event.shiftKey ? -1 : 1) * surface.offsetHeight;
    const isPaging = camera.isLong && camera.canScroll(0, page);
    if (isPaging) camera.scroll(0, page, true);
    if (arrow ?? factor ?? isPaging) event.preventDefault();
    if (!arrow) return;
    // In full screen the plain arrows may be turning slides, so there Shift always moves.
    if (camera.isFlat ? event.shiftKey && !isFullScreen() : !event.shiftKey) camera.turn(arrow[0], arrow[1]);
    else if (camera.isLong && camera.isZoomed) camera.scroll(-2 * arrow[0], -2 * arrow[1]);
    else camera.pan(-arrow[0], -arrow[1]);
  });
}
