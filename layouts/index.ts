import { LENS } from './types';
import type { Box, Camera, Layout, LayoutInput, LayoutOptions, Placement, Routes } from './types';

/** How far the point is from the centre, where the shape's surface counts as 1. */
function gauge({ shape }: Box, x: number, y: number, z: number): number {
  if (shape.round) return 2 * Math.hypot(x, y, z);
  let most = 0;
  for (const { normal: n, center: c } of shape.faces) {
    most = Math.max(most, (x * n.x + y * n.y + z * n.z) / (c.x * n.x + c.y * n.y + c.z * n.z));
  }
  return most;
}

export function place({ boxes }: LayoutInput, options: LayoutOptions): Placement {
  const positions = new Float64Array(boxes.length * 3);
  const sizes = Float64Array.from(boxes.flatMap(({ size }) => [size.x, size.y, size.z]));
  const members = Array.from({ length: boxes.length + 1 }, (): number[] => []);
  boxes.forEach(({ parent }, box) => members[parent + 1].push(box));
  const order = [-1];
  for (const box of order) for (const member of members[box + 1]) order.push(member);
  const gap = Math.max(options.nodeSpacing - 1, 0.1);
  for (const box of order.toReversed()) {
    const group = members[box + 1];
    if (group.length === 0) continue;
    const columns = Math.ceil(Math.sqrt(group.length));
    const rows = Math.ceil(group.length / columns);
    const cell = [0, 1, 2].map(
      (axis) => group.reduce((most, i) => Math.max(most, sizes[3 * i + axis]), 0) + gap,
    );
    group.forEach((member, i) => {
      positions[3 * member] = ((i % columns) - (columns - 1) / 2) * cell[0];
      positions[3 * member + 1] = ((rows - 1) / 2 - Math.floor(i / columns)) * cell[1];
    });
    if (box < 0) continue;
    const growth = Math.max(gauge(boxes[box], 0.5, 0.5, 0.5), gauge(boxes[box], 0.5, 0.5, -0.5));
    [columns, rows, 1].forEach((count, axis) => {
      sizes[3 * box + axis] = Math.max(sizes[3 * box + axis], count * cell[axis] * growth);
    });
  }
  for (const box of order.slice(1)) {
    const { parent } = boxes[box];
    if (parent >= 0) for (const axis of [0, 1, 2]) positions[3 * box + axis] += positions[3 * parent + axis];
  }
  return { positions, sizes };
}

export function route(input: LayoutInput, { positions, sizes }: Placement, options: LayoutOptions): Routes {
  void options;
  const offsets = new Uint32Array(input.links.length + 1);
  const points: number[] = [];
  const anchor = (box: number, face: number, other: number): void => {
    let ray = [0, 1, 2].map((k) => (positions[3 * other + k] - positions[3 * box + k]) / sizes[3 * box + k]);
    if (face >= 0 || Math.hypot(...ray) === 0) {
      const { x, y, z } = input.boxes[box].shape.faces[Math.max(face, 0)].center;
      ray = [x, y, z];
    }
    const reach = gauge(input.boxes[box], ray[0], ray[1], ray[2]);
    ray.forEach((value, k) => points.push(positions[3 * box + k] + (value / reach) * sizes[3 * box + k]));
  };
  input.links.forEach((link, i) => {
    if (!link.guide) {
      anchor(link.source, link.sourceFace, link.target);
      anchor(link.target, link.targetFace, link.source);
    }
    offsets[i + 1] = points.length / 3;
  });
  return { offsets, points: Float64Array.from(points) };
}

export function frame(input: LayoutInput, { positions, sizes }: Placement, routes?: Routes): Camera {
  void routes;
  let radius = 1;
  for (let i = 0; i < 3 * input.boxes.length; i++)
    radius = Math.max(radius, Math.abs(positions[i]) + sizes[i] / 2);
  const distance = (1.2 * radius) / Math.tan((LENS.fieldOfView * Math.PI) / 360);
  return { position: { x: 0.3 * distance, y: 0.25 * distance, z: distance }, target: { x: 0, y: 0, z: 0 } };
}

export function layOut(input: LayoutInput, options: LayoutOptions): Layout {
  const placement = place(input, options);
  const routes = route(input, placement, options);
  return { ...placement, routes, camera: frame(input, placement, routes) };
}
