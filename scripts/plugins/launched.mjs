// Makes the command's bundle a script that launcher.cjs can start from kept bytecode, which Node 20 cannot do for a module.
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';

/** Code from kept bytecode cannot import, so the launcher does that for it. */
const IMPORT_AT_RUN_TIME = 'import(/* @vite-ignore */';

export function launched() {
  return {
    name: 'splitloom-launched',
    enforce: 'pre',
    transform(code) {
      return code.includes(IMPORT_AT_RUN_TIME) ? code.replaceAll(IMPORT_AT_RUN_TIME, 'importByLauncher(') : undefined;
    },
    generateBundle: {
      order: 'post',
      handler(_, { 'program.js': program }) {
        program.code = `(function (exports, require, __filename, __dirname, importByLauncher) {${program.code}\n})`;
        const hash = createHash('sha256').update(program.code).digest('hex').slice(0, 16);
        const launcher = readFileSync(new URL('launcher.cjs', import.meta.url), 'utf8');
        const source = launcher.replace("PROGRAM_HASH = ''", `PROGRAM_HASH = '${hash}'`);
        for (const fileName of ['splitloom.js', 'worker.js']) this.emitFile({ type: 'asset', fileName, source });
        this.emitFile({ type: 'asset', fileName: 'package.json', source: '{ "type": "commonjs" }\n' });
      },
    },
  };
}
