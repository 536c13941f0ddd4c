// A user's page: toThree in a scene of their own, moved and scaled, through an orthographic camera.
import { OrthographicCamera, Scene, WebGLRenderer } from 'three';
import { Graph } from '../../src/model/graph';
import { toThree } from '../../src/three';

const renderer = new WebGLRenderer({ alpha: true, preserveDrawingBuffer: true });
const diagram = toThree(
  Graph.fromJSON(JSON.parse(document.querySelector('[type="application/json"]')!.textContent)),
);
diagram.scale.setScalar(0.1);
diagram.position.z = -5;
renderer.setSize(400, 200);
renderer.render(new Scene().add(diagram), new OrthographicCamera(-0.4, 0.4, 0.2, -0.2));
document.body.append(renderer.domElement);
Object.assign(window, { diagram, memory: renderer.info.memory });
