// The yardstick of most rows: a build of release 0.2.0. SPLITLOOM_RELEASE names a checkout of it that is built already.
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdirSync } from 'node:fs';
import { resolve } from 'node:path';
import { cached } from './cache';
import { Absent } from './row';

const COMMIT = 'e086079';

function build(folder: string): void {
  const { status, stdout: archive } = spawnSync('git', ['archive', COMMIT], { maxBuffer: Infinity });
  if (status !== 0) throw new Absent(`git has no commit ${COMMIT} here. Fetch it, or set SPLITLOOM_RELEASE.`);
  mkdirSync(folder);
  execFileSync('tar', ['-x'], { cwd: folder, input: archive });
  execFileSync(process.execPath, ['scripts/install.mjs'], { cwd: folder });
  for (const part of ['app', 'cli']) execFileSync('npm', ['run', `build:${part}`], { cwd: folder });
}

export const releaseCommand = (): string =>
  resolve(process.env.SPLITLOOM_RELEASE ?? cached(`release-${COMMIT}`, build), 'dist/cli/splitloom.js');
