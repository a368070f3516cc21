// One run of SplitsTree4's command line: the file of -i, the commands of -x, and then those of -c or standard input.
import { fstatSync, readSync } from 'node:fs';
import { InputError } from '../../core/errors';
import type { Contents } from '../../command-language/contents';
import { Interpreter } from '../../command-language/interpreter';
import { VERSION_TEXT } from '../../command-language/help';
import { isScript } from '../../splitstree/syntax/embedded-commands';
import { commandNamed, statementsIn, type Statement } from '../../splitstree/syntax/script';
import { quoteWord } from '../../splitstree/syntax/words';
import { readInput, STANDARD_STREAM } from '../files';
import { print, reportError } from '../messages';
import { registryWith } from '../plugins';
import type { Flags } from './flags';
import { hasText, runPiped, runPrompt, type Input } from './standard-input';
import { TerminalHost } from './terminal-host';

export interface Surroundings {
  /** Opened only when it is needed, since a shell loop may be reading it too. */
  readonly input?: () => Input;
}

/** How long text on a pipe may take to come, where the run would be complete without it. */
const PATIENCE_MS = 300;

/** After one of these, a script has not yet given anything, so more is to come. */
const PREPARING = ['load', 'open', 'import', 'assume', 'cycle', 'bootstrap', 'deleteexcluded'];

export async function runSession(flags: Flags, { input: openInput }: Surroundings = {}): Promise<void> {
  const host = new TerminalHost(await registryWith(flags.plugin?.split('\n')));
  const interpreter = new Interpreter(host, flags.verbose || flags.debug ? echo(flags) : undefined);
  let opened: Input | undefined;
  const input = (): Input => (opened ??= openInput?.() ?? process.stdin);
  const isWaiting = async (): Promise<boolean> => (!!openInput || !isOtherFile()) && hasText(input(), PATIENCE_MS);
  try {
    const { initCommand = '', commandFile } = flags;
    const given = statementsIn({ name: initCommand.trim().includes('\n') ? '-x' : '', text: initCommand });
    const script = commandFile && commandFile !== STANDARD_STREAM ? await readScript(host, commandFile) : undefined;
    let last = given.at(-1);
    if (flags.input) {
      const contents = await host.read(flags.input);
      const hasCommands = contents.statements.length > 0 || contents.fault !== undefined;
      const isData = !!contents.opened && (!hasCommands || !!last || !!commandFile || (await isWaiting()));
      await (isData ? interpreter.open(contents) : interpreter.runFile(contents));
      if (!isData) last ??= contents.statements.at(-1);
    }
    await interpreter.run(given);
    if (interpreter.hasQuit) return;
    if (script) return await interpreter.runFile(script);

    // Such a script is complete, and may run in a shell's loop whose list is on standard input.
    if (!flags.input && !commandFile && commandNamed(last?.name ?? '') === 'save') return;
    const expectsMore = !last || !!commandFile || PREPARING.includes(commandNamed(last.name) ?? '');
    if (!expectsMore && !(await isWaiting())) return;
    if (!input().isTTY) return await runPiped(interpreter, input());
    const silent = flags.silentMode === true;
    if (!silent) print(`${VERSION_TEXT.trim()}. HELP lists the commands, and QUIT ends.\n`);
    await runPrompt(interpreter, input(), { silent, report: reportError });
  } catch (error) {
    if (flags.debug && error instanceof Error && !(error instanceof InputError))
      print(`${error.stack}\n`, process.stderr);
    throw error;
  } finally {
    host.dispose();
    // An open pipe would keep the process alive.
    opened?.destroy();
  }
}

/** What is neither data nor a saved analysis is read as commands, so that a slip in the first is reported as one. */
async function readScript(host: TerminalHost, path: string): Promise<Contents> {
  const file = await readInput(path, host.registry);
  const contents = await host.read(file);
  const isUnknown = contents.opened && (contents.opened.failure || contents.opened.types.join() === 'traits');
  if (!isUnknown || file.asset || /^\s*(#nexus|begin\b)/i.test(file.text)) return contents;
  return { name: file.name, statements: statementsIn(file) };
}

/** A file on standard input that does not start with commands is left to whoever reads it, such as a shell's loop. */
function isOtherFile(): boolean {
  try {
    if (!fstatSync(0).isFile()) return false;
    const start = Buffer.alloc(4096);
    const text = start.toString('utf8', 0, readSync(0, start, 0, start.length, 0));
    return !isScript({ name: '', text });
  } catch {
    return true;
  }
}

function echo({ debug }: Flags): (statement: Statement) => void {
  return ({ name, words }) => {
    const text = words.map((word) => (word.quoted ? quoteWord(word.text) : word.text)).join(' ');
    const time = debug ? `[${process.uptime().toFixed(2)} s] ` : '';
    print(`${time}${`${name} ${text.replaceAll(' = ', '=')}`.trimEnd()}\n`, process.stderr);
  };
}
