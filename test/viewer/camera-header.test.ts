import { describe, expect, it } from 'vitest';
import { anglesOf } from '../../src/geometry/lens';
import { lacksBrowser } from '../support/browser';
import { cameraOf, compile, diagram, SHOP, useViewer } from './harness';

describe.skipIf(lacksBrowser())('a camera header', () => {
  const open = useViewer();

  it('sets the viewer’s first view', async () => {
    const graph = compile(`${SHOP}\ncamera: turn -20 tilt 60 zoom 2 at Db`);
    const camera = await cameraOf(await open(diagram(graph)));
    const { yaw, pitch } = anglesOf(camera);
    expect([yaw, pitch].map((angle) => Math.round((angle * 180) / Math.PI))).toEqual([-20, 60]);
    expect(camera.target).toEqual(graph.getNode('Db')!.transform.position);
  });
});
