import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';

/** The built command. SPLITLOOM_DIST names a build other than the one in dist/. */
export const COMMAND = resolve(process.env.SPLITLOOM_DIST ?? 'dist', 'cli/splitloom.js');

/** Serves the built app on a free port, with its rooms in a temporary folder. */
export const serveApp = (...flags: string[]) => serveWith(COMMAND, ...flags);

export async function serveWith(command: string, ...flags: string[]) {
  const data = mkdtempSync(join(tmpdir(), 'splitloom-rooms-'));
  const server = spawn(process.execPath, [command, 'serve', '--port', '0', '--data', data, ...flags], {
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const exited = once(server, 'exit');
  const [line] = await Promise.race([
    once(server.stdout, 'data'),
    exited.then(() => Promise.reject(new Error('The server did not start.'))),
  ]);
  const stop = async () => {
    server.kill();
    await exited;
    rmSync(data, { recursive: true });
  };
  return { address: /http\S+/.exec(String(line))![0], stop };
}
