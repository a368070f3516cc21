// Compiles src/core/kernels to WebAssembly, and offers the result to Vite. See src/core/kernels/machine.ts.
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join, posix } from 'node:path';
import { fileURLToPath } from 'node:url';

const ROOT = fileURLToPath(new URL('../..', import.meta.url));
const CACHE = join(ROOT, 'node_modules/.cache/splitloom');
const KERNELS = 'src/core/kernels';
const ENTRY = `${KERNELS}/assembly/index.ts`;
const ARRAYS = `${KERNELS}/assembly/arrays`;
const OPTIONS = [
  ...['--optimizeLevel', '3', '--shrinkLevel', '0', '--noAssert', '--enable', 'simd', '--runtime', 'stub'],
  ...['--use', `__new=${KERNELS}/assembly/heap/allocateObject`, '--use', 'abort='],
];

/** A portable module as AssemblyScript reads it: with its own arrays, and with the kernels in place of their twins. */
function translated(path, text) {
  const arrays = `./${posix.relative(posix.dirname(path), ARRAYS)}`;
  const imports = /^(import|export) (type )?\{[^}]*\} from '.*';$/gm;
  const plain = text.replace(imports, (line) => line.replace(/\btype /g, '').replace('/twins/', '/assembly/'));
  if (path.startsWith(`${KERNELS}/assembly/`)) return plain;
  return `import { Float64Array, Int32Array } from '${arrays}'; ${plain}`;
}

/** All that the entry imports, by path. */
function sources(path = ENTRY, found = new Map()) {
  if (found.has(path)) return found;
  found.set(path, translated(path, readFileSync(join(ROOT, path), 'utf8')));
  for (const [, target] of found.get(path).matchAll(/ from '(\..*?)';/g))
    sources(`${posix.join(posix.dirname(path), target)}.ts`, found);
  return found;
}

/** The compiled module. Compiling takes seconds, so it is kept under a hash of all that goes into it. */
export async function compileKernels(files = sources()) {
  const { version } = createRequire(import.meta.url)('assemblyscript/package.json');
  const hash = createHash('sha256').update(JSON.stringify([version, OPTIONS, [...files]]));
  const cached = join(CACHE, `kernels-${hash.digest('hex').slice(0, 16)}.wasm`);
  if (existsSync(cached)) return readFileSync(cached);

  const { main } = await import('assemblyscript/asc');
  let binary;
  const { error, stderr } = await main([ENTRY, '--outFile', 'kernels.wasm', ...OPTIONS], {
    readFile: (path) => files.get(posix.normalize(path)) ?? null,
    writeFile: (_, contents) => void (binary = Buffer.from(contents)),
    listFiles: () => [],
  });
  if (error) throw new Error(`The kernels do not compile: ${error.message}\n${stderr}`);
  try {
    mkdirSync(CACHE, { recursive: true });
    // Another build may be reading.
    writeFileSync(`${cached}.${process.pid}`, binary);
    renameSync(`${cached}.${process.pid}`, cached);
  } catch {
    // A folder that cannot be written only makes the next build slower.
  }
  return binary;
}

/** A Vite plugin that fills in binary.ts. A bundle without it gives the same results, more slowly. */
export function kernels() {
  return {
    name: 'splitloom-kernels',
    enforce: 'pre',
    async load(id) {
      if (!id.split('?')[0].endsWith(`/${KERNELS}/binary.ts`)) return undefined;
      const files = sources();
      for (const path of files.keys()) this.addWatchFile(join(ROOT, path));
      return `export const BINARY = '${(await compileKernels(files)).toString('base64')}';`;
    },
  };
}

/** For the app, whose workers fetch the kernels when a job is worth it: machine.ts starts without them. */
export function kernelsOnUse() {
  const none = '\0no-kernels';
  return {
    name: 'splitloom-kernels-on-use',
    apply: 'build',
    enforce: 'pre',
    resolveId: (source, importer) =>
      source === './binary' && importer.endsWith(`/${KERNELS}/machine.ts`) ? none : null,
    load: (id) => (id === none ? "export const BINARY = '';" : null),
  };
}
