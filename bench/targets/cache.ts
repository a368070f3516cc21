// What takes long to make is kept outside the repository, in the folder that SPLITLOOM_BENCH_CACHE names if it is set.
import { existsSync, mkdirSync, renameSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';

const CACHE = resolve(process.env.SPLITLOOM_BENCH_CACHE ?? join(tmpdir(), 'splitloom-bench-cache'));

/** The path of a file or folder, which `make` writes if it is not there yet. An interrupted one is never taken for whole. */
export function cached(name: string, make: (path: string) => void): string {
  const path = join(CACHE, name);
  if (existsSync(path)) return path;
  console.log(`    Making ${path}`);
  mkdirSync(CACHE, { recursive: true });
  const unfinished = join(CACHE, `unfinished-${process.pid}-${name}`);
  try {
    make(unfinished);
    renameSync(unfinished, path);
  } finally {
    rmSync(unfinished, { recursive: true, force: true });
  }
  return path;
}
