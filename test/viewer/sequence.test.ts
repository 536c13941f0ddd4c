import { describe, expect, test } from 'vitest';
import { lacksBrowser } from '../support/browser';
import { cameraOf, compile, diagram, settle, useViewer } from './harness';

const lines = Array.from({ length: 60 }, (_, at) => `${at % 2 ? 'B-->>A' : 'A->>B'}: Message ${at}`);
const graph = compile(`sequenceDiagram\nloop daily\n${lines.join('\n')}\nend`);
const heightOf = (message: number) => graph.getConnection(`conn_${message}`)!.source.anchor!.y;

describe.skipIf(lacksBrowser())('a long sequence', () => {
  const open = useViewer();

  test('the view follows the message that is stepped to', async () => {
    const page = await open(diagram(graph, 'flow="messages"'));
    const step = async (name: string) => {
      await page.getByRole('button', { name, exact: true }).click();
      await settle(page);
      return (await cameraOf(page)).target.y;
    };
    expect(Math.abs((await step('Next hop')) - heightOf(0))).toBeLessThan(5);
    await step('Previous hop');
    expect(Math.abs((await step('Previous hop')) - heightOf(59))).toBeLessThan(3);
  });
});
