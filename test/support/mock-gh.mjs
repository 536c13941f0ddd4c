// Stands in for `gh api`, over the comments of pull request 7 of acme/shop. They are in the file that COMMENTS names.
import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { parseArgs } from 'node:util';

/** GitHub's default. */
const PAGE = 30;

const [text, flag] = [{ type: 'string' }, { type: 'boolean' }];
const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { method: { ...text, default: 'GET' }, field: text, jq: text, paginate: flag, silent: flag },
});
const request = `${values.method} ${positionals.join(' ')}`;
if (!process.env.GH_TOKEN || values.method === process.env.FAILING_METHOD)
  throw new Error(`Refused: ${request}`);

const comments = JSON.parse(readFileSync(process.env.COMMENTS, 'utf8'));
const body = () => readFileSync(/^body=@(.*)/.exec(values.field)[1], 'utf8');
const edited = comments.find(({ id }) => request === `PATCH api repos/acme/shop/issues/comments/${id}`);

if (edited) edited.body = body();
else if (request === 'POST api repos/acme/shop/issues/7/comments')
  comments.push({ id: comments.length + 1, user: { login: 'github-actions[bot]' }, body: body() });
else if (request === 'GET api repos/acme/shop/issues/7/comments')
  for (let at = 0; at < (values.paginate ? comments.length : 1); at += PAGE) {
    const input = JSON.stringify(comments.slice(at, at + PAGE));
    process.stdout.write(execFileSync('jq', ['--raw-output', values.jq], { input }));
  }
else throw new Error(`Not found: ${request}`);
writeFileSync(process.env.COMMENTS, JSON.stringify(comments));
