import { existsSync } from 'node:fs';
import { InputError } from '../core/errors';
import { didYouMean } from '../core/suggest';
import { VERSION } from '../graph/version';
import { needsWorker, startWorkerEarly } from './threads/early-worker';
import { EXIT_CODES } from './exit-codes';
import { print, reportError } from './messages';
import { watchStandardStreams } from './terminal/standard-streams';

/** Beside the built command. The name is a variable, so that the bundler does not take it for an asset. */
const WORKER = 'worker.js';

async function main(argv: readonly string[]): Promise<void> {
  const [first = '--help'] = argv;
  if (first === '--version' || (first === '-V' && argv.length === 1)) return print(`${VERSION}\n`);
  const computes = first === 'run' || argv.includes('-x') || argv.includes('-c');
  // A worker is told of its plug-ins as it starts.
  if (computes && argv.some(needsWorker) && !argv.some((argument) => argument.startsWith('--plugin')))
    startWorkerEarly(new URL(WORKER, import.meta.url));
  if (first === '--help' || /^\w[\w-]*$/.test(first)) {
    const program = (await import('./native-commands')).nativeProgram();
    const commands = [...program.commands.map((command) => command.name()), 'help'];
    if (first === '--help' || commands.includes(first)) return void (await program.parseAsync(argv, { from: 'user' }));
    if (!existsSync(first))
      throw new InputError(`There is no command “${first}”.${didYouMean(first, commands) || ' Try splitloom --help.'}`);
  }
  await (await import('./scripting/splitstree-arguments')).runSplitsTree(argv);
}

let hasReported = false;
watchStandardStreams(() => hasReported);

main(process.argv.slice(2)).catch((error: unknown) => {
  reportError(error);
  hasReported = true;
  process.exitCode = EXIT_CODES.failure;
});
