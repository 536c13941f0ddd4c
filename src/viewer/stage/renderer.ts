// Browsers allow few WebGL contexts, so one renderer draws every diagram, and each keeps a copy of its picture.
import {
  Matrix4,
  OrthographicCamera,
  PerspectiveCamera,
  Vector3,
  WebGLRenderer,
  type Camera,
  type Object3D,
} from 'three';
import type { BoundingBox } from '../../geometry/box';
import { addScaled, dot, length, subtract, type Vec3 } from '../../geometry/vector';
import { axesOf, focalLength, type View, type Viewport } from '../../scene/projection';
import { depthOf } from './orbit';

const MOST_PIXELS = 9e6;
/** How far a name may reach beyond a scene's bounds, in world units. */
const TEXT_REACH = 20;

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

function cameraFor(view: View, { width, height }: Viewport, bounds: BoundingBox): Camera {
  const { right, up, back, shift } = axesOf(view);
  const toCenter = dot(subtract(view.position, bounds.center), back);
  const radius = length(bounds.size) / 2 + TEXT_REACH;
  const [x, y, z] = [right, up, back].map((axis) => new Vector3().copy(axis));
  const placed = (camera: Camera, position: Vec3): Camera => {
    camera.position.copy(position);
    camera.setRotationFromMatrix(new Matrix4().makeBasis(x, y, z));
    return camera;
  };
  if (view.isParallel) {
    // How far back it stands changes nothing, so it stands clear of the whole scene.
    const [across, down] = [width, height].map(
      (side) => (side * depthOf(view)) / focalLength(view, { width, height }) / 2,
    );
    const camera = new OrthographicCamera(-across, across, down, -down, 0, 3 * radius);
    return placed(camera, addScaled(view.position, back, 2 * radius - toCenter));
  }
  const near = Math.max(0.9 * (toCenter - radius), depthOf(view) / 20);
  const camera = new PerspectiveCamera(
    view.fieldOfView,
    width / height,
    near,
    Math.max(toCenter, 0) + radius + near,
  );
  const { elements } = camera.projectionMatrix;
  [elements[8], elements[9]] = [-shift[0] * elements[0], -shift[1] * elements[5]];
  return placed(camera, view.position);
}

/** The picture is the sum of its layers, whose shares add up to 1. */
export function drawInto(
  canvas: HTMLCanvasElement,
  layers: readonly { object: Object3D; share: number }[],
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
  if (canvas.width !== across || canvas.height !== down)
    Object.assign(canvas, { width: across, height: down });
  const copy = canvas.getContext('2d');
  copy?.clearRect(0, 0, across, down);
  const camera = cameraFor(view, viewport, bounds);
  for (const { object, share } of layers) {
    shared.render(object, camera);
    if (copy)
      Object.assign(copy, {
        globalAlpha: share,
        globalCompositeOperation: share < 1 ? 'lighter' : 'source-over',
      });
    copy?.drawImage(source, 0, 0);
  }
  // Or the renderer would keep a removed diagram's meshes alive until it next draws.
  shared.renderLists.dispose();
}
