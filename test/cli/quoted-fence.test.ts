import { expect, it } from 'vitest';
import { fenced, project } from '../support/cli';

it('says nothing of a fence that a page shows as markdown, but names one that a slip has swallowed', () => {
  const quoted = `\`\`\`\`md\n${fenced('A[a]')}\`\`\`\`\n`;
  const { run } = project({
    'shown.md': quoted + fenced('B[b]'),
    'unclosed.md': `\`\`\`md\n# Title\n\n${fenced('A[a]')}${fenced('B[b]')}`,
    'open.md': `${fenced('B[b]')}~~~js\n${fenced('A[a]')}`,
    'only.md': quoted,
  });
  expect(
    run(['check', 'shown.md', 'unclosed.md', 'open.md']).stderr.match(/\w+\.md:\d+: skipped.*/g),
  ).toEqual([
    'unclosed.md:4: skipped a fence that is inside another fence',
    'open.md:5: skipped a fence that is inside another fence',
  ]);
  expect(run(['build', 'only.md']).stderr).toContain('the fence at line 2 is inside another fence');
});
