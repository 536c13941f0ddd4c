// Browsers allow few WebGL contexts, so one renderer draws every diagram, and each keeps a copy of its picture.
import { PerspectiveCamera, WebGLRenderer, type Object3D } from 'three';
import type { BoundingBox } from '../../geometry/box';
import { distance, length } from '../../geometry/vector';
import type { View, Viewport } from '../../scene/projection';

const MOST_PIXELS = 9e6;

const users = new Set<object>();
let renderer: WebGLRenderer | undefined;

function closeRenderer(): void {
  renderer?.dispose();
  if (renderer && !renderer.getContext().isContextLost()) renderer.forceContextLoss();
  renderer = undefined;
}

function openRenderer(): WebGLRenderer | undefined {
  if (renderer && !renderer.getContext().isContextLost()) return renderer;
  closeRenderer();
  const canvas = document.createElement('canvas');
  // Asked for here, because three.js logs an error when there is none.
  const context = canvas.getContext('webgl2', { alpha: true, antialias: true });
  return (renderer = context ? new WebGLRenderer({ canvas, context }) : undefined);
}

/** Whether WebGL works. If it does, the renderer lives until every user has released it. */
export function claimRenderer(user: object): boolean {
  if (!openRenderer()) return false;
  users.add(user);
  return true;
}

export function releaseRenderer(user: object): void {
  if (users.delete(user) && users.size === 0) closeRenderer();
}

function cameraFor(view: View, { width, height }: Viewport, bounds: BoundingBox): PerspectiveCamera {
  const { position, target } = view;
  const [toCenter, radius] = [distance(position, bounds.center), length(bounds.size) / 2 + 3];
  const near = Math.max((toCenter - radius) / 2, distance(position, target) / 100);
  const camera = new PerspectiveCamera(view.fieldOfView, width / height, near, toCenter + radius + near);
  camera.position.copy(position);
  camera.lookAt(target.x, target.y, target.z);
  return camera;
}

export function drawInto(
  canvas: HTMLCanvasElement,
  object: Object3D,
  view: View,
  viewport: Viewport,
  bounds: BoundingBox,
): void {
  const shared = openRenderer();
  if (!shared) return;
  const { width, height } = viewport;
  const ratio = Math.min(devicePixelRatio, 3, Math.sqrt(MOST_PIXELS / (width * height)));
  const [across, down] = [Math.floor(width * ratio), Math.floor(height * ratio)];
  const source = shared.domElement;
  if (source.width !== across || source.height !== down || shared.getPixelRatio() !== ratio)
    shared.setDrawingBufferSize(width, height, ratio);
  shared.render(object, cameraFor(view, viewport, bounds));
  // Or the renderer would keep a removed diagram's meshes alive until it next draws.
  shared.renderLists.dispose();
  if (canvas.width !== across || canvas.height !== down)
    Object.assign(canvas, { width: across, height: down });
  const copy = canvas.getContext('2d');
  copy?.clearRect(0, 0, across, down);
  copy?.drawImage(source, 0, 0);
}
