import { project } from './cli';

/** Runs `merfolk serve` on a free port, in a temporary folder with these files. */
export async function serve(files: Record<string, string | Uint8Array>, ...args: string[]) {
  const folder = project(files);
  const command = folder.start(['serve', ...args, '--port', '0']);
  const [url] = await command.said(/http:\/\/127\.0\.0\.1:\d+\//);
  return { ...folder, ...command, url };
}
