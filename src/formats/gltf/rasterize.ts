import type { Contour } from '../../geometry/outline';

const SCANS_PER_ROW = 4;

/** How much of each pixel the outline covers, from 0 to 1, by the non-zero rule. It must lie within the grid. */
export function rasterize(contours: readonly Contour[], width: number, height: number): Float32Array {
  const scans = Array.from({ length: height * SCANS_PER_ROW }, (): { x: number; turn: number }[] => []);
  for (const contour of contours) {
    contour.forEach(([fromX, fromY], index) => {
      const [toX, toY] = contour[(index + 1) % contour.length];
      const [from, to] = [fromY * SCANS_PER_ROW - 0.5, toY * SCANS_PER_ROW - 0.5];
      for (let scan = Math.ceil(Math.min(from, to)); scan < Math.max(from, to); scan++) {
        scans[scan].push({
          x: fromX + ((toX - fromX) * (scan - from)) / (to - from),
          turn: to > from ? 1 : -1,
        });
      }
    });
  }
  const coverage = new Float32Array(width * height);
  scans.forEach((crossings, scan) => {
    const row = Math.floor(scan / SCANS_PER_ROW) * width;
    let [winding, start] = [0, 0];
    for (const { x: end, turn } of crossings.sort((a, b) => a.x - b.x)) {
      for (let x = Math.floor(start); winding !== 0 && x < end; x++) {
        coverage[row + x] += (Math.min(end, x + 1) - Math.max(start, x)) / SCANS_PER_ROW;
      }
      winding += turn;
      start = end;
    }
  });
  return coverage;
}
