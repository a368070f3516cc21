// The built library, as a project that has installed it sees it.
import { spawnSync } from 'node:child_process';
import { copyFileSync, cpSync, mkdirSync, readFileSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import ts from 'typescript';
import { expect, it } from 'vitest';
import { COMMAND } from '../../testing/built';
import { inFolder } from '../../testing/cli/command';

const DIST = dirname(dirname(COMMAND));

function consumer(files: Record<string, string>) {
  const made = inFolder(files);
  const home = join(made.folder, 'node_modules/splitloom');
  mkdirSync(home, { recursive: true });
  copyFileSync('package.json', join(home, 'package.json'));
  symlinkSync(DIST, join(home, 'dist'));
  return made;
}

it('runs the examples of docs/library.md, which print what their comments say', () => {
  const examples = [...readFileSync('docs/library.md', 'utf8').matchAll(/```js\n(.*?)```/gs)].map(([, code]) => code);
  const saved = readFileSync('src/graph/workflow/fixtures/version-1.splitloom.json', 'utf8');
  const { folder, read } = consumer({
    ...Object.fromEntries(examples.map((code, index) => [`${index}.mjs`, code])),
    'all.mjs': examples.map((_, index) => `await import('./${index}.mjs');`).join('\n'),
    'analysis.splitloom.json': saved,
  });
  cpSync('examples', folder, { recursive: true });
  const { stdout, stderr } = spawnSync(process.execPath, ['all.mjs'], { cwd: folder, encoding: 'utf8' });
  const promised = [...examples.join('').matchAll(/console\.log\(.*\); \/\/ (.*)/g)].map(([, line]) => line);
  expect([examples.length, stderr]).toEqual([5, '']);
  expect([...new Set(stdout.trimEnd().split('\n'))]).toEqual(promised);
  expect(read('tree.nwk')).toMatch(/^\(.*No305.*\);\n$/);
  expect(read('tree.svg')).toMatch(/width="120mm".*@font-face.*>No305</s);
});

it('draws the view that is asked for', () => {
  const { folder } = consumer({
    'm.fasta': readFileSync('examples/woodmouse.fasta', 'utf8'),
    'plot.mjs': `import { readFileSync } from 'node:fs';
      import { compute, drawSvg, read } from 'splitloom';
      const result = await compute(await read(readFileSync('m.fasta')), ['DeltaScore']);
      console.log((await drawSvg(result, { view: 'plot' })).text);`,
  });
  const { stdout } = spawnSync(process.execPath, ['plot.mjs'], { cwd: folder, encoding: 'utf8' });
  expect(stdout.match(/id="points".*?<\/g>/s)![0].match(/<circle/g)).toHaveLength(15);
});

it('declares these names and no others, in types that need neither Node nor the DOM', () => {
  const { folder } = consumer({
    'use.mts': `import { compute, read, type Result } from 'splitloom';
      const result: Result = await compute(await read('', { datatype: 'dna' }), ['NJ'], { seed: 1 });
      export const weight: number | undefined = result.splits?.[0].weight;
      // @ts-expect-error
      await compute('a file name');`,
  });
  const program = ts.createProgram([join(folder, 'use.mts')], {
    strict: true,
    module: ts.ModuleKind.NodeNext,
    lib: ['lib.es2020.d.ts'],
    types: [],
    preserveSymlinks: true,
    skipDefaultLibCheck: true,
  });
  expect(ts.getPreEmitDiagnostics(program).map(({ messageText }) => messageText)).toEqual([]);
  const [ofPlugins, declared, ...others] = program
    .getSourceFiles()
    .filter(({ fileName }) => fileName.includes('/splitloom/dist/'));
  const checker = program.getTypeChecker();
  const namesIn = (file: ts.SourceFile) =>
    checker
      .getExportsOfModule(checker.getSymbolAtLocation(file)!)
      .map(({ name }) => name)
      .sort()
      .join(' ');
  expect(others).toEqual([]);
  expect(namesIn(ofPlugins)).toBe(
    'Api Block BlockType Characters Circle Citation Context Distances Format Method Option OwnBlock Path Pen Picture Plugin PluginExport Shape Split Splits Text Tree Trees Values Vertex View ViewContext definePlugin',
  );
  expect(namesIn(declared)).toBe(
    'Data Member Output Report Result Series Split SplitloomError compute computeMember drawSvg read runWorkflow write',
  );
});
