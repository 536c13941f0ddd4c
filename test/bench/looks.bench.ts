// Usage: npm run bench -- looks [FILE]...
// From a diagram's text to its SVG, in each look beside the flat one. A FILE is a diagram, markdown, or a JSON array of
// objects that each have a `source`.
import { readFileSync } from 'node:fs';
import { exportGraph } from '../../src/export';
import { AST3DGenerator } from '../../src/index';
import { diagramFiles, diagramsIn, filesGiven } from './diagrams-in';
import { generateFlowchart } from './generate-flowchart';
import { medianTimes } from './timing';

const LOOKS = ['flat', 'isometric', 'floors'] as const;

const textsIn = (file: string) => diagramsIn(file).map(([, text]) => text);
const given: string[] = [
  ...filesGiven('.json').flatMap((file) =>
    JSON.parse(readFileSync(file, 'utf8')).map(({ source }) => source),
  ),
  ...diagramFiles().flatMap(textsIn),
];
const sets =
  given.length > 0
    ? { given }
    : {
        flowcharts: [6, 9, 12, 18, 30, 45].map(generateFlowchart),
        examples: ['showcase', 'floors', 'sample'].flatMap((name) => textsIn(`examples/${name}.md`)),
      };

for (const [name, sources] of Object.entries(sets)) {
  const times = await medianTimes(
    LOOKS.map((look) => async () => {
      for (const text of sources)
        await exportGraph(
          new AST3DGenerator({ visual: { look } }).generate(text.replace(/^look:.*/m, '')),
          'svg',
        );
    }),
  );
  console.log(`${sources.length} diagrams (${name}) from text to SVG`);
  LOOKS.forEach((look, at) => {
    const each = `${(times[at] / sources.length).toFixed(1)} ms each`;
    console.log(
      `  ${look.padEnd(10)} ${each}${at > 0 ? `, ${(times[at] / times[0]).toFixed(2)} times the flat look's` : ''}`,
    );
  });
}
