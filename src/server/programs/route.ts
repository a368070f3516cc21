import type { IncomingMessage, Server, ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { InputError, toFailure } from '../../core/errors';
import { countOf, formatCount } from '../../core/phrases';
import { PROGRAMS_ROUTE, type ProgramEvent, type Readiness } from '../../nodes/programs/protocol';
import { sendJson } from '../http/answers';
import { isFromOwnPage, programsAreOn, type ProgramAccess } from './access';
import { commandFor, locate, type Environment } from './locate';
import { runProgram } from './run-program';

export const PROGRAM_LIMITS = { programBytes: 20_000_000, programSeconds: 3600, programsAtOnce: 2 };
export type ProgramLimits = typeof PROGRAM_LIMITS;

export interface ProgramOptions extends ProgramAccess {
  readonly limits?: Partial<ProgramLimits>;
  readonly environment?: Environment;
}

const OFF =
  'This server does not run programs. Save the analysis and open it in a Splitloom on your own computer, or ask whoever runs the server to start it with --programs.';

/** Also keeps a proxy from taking a silent program's connection for dead. */
const REPORT_MS = 250;

class Refusal extends InputError {
  constructor(
    readonly status: number,
    readonly error: string,
    message: string,
  ) {
    super(message);
  }
}

/** External programs, as an addition to an HTTP server that serves the app. */
export class Programs {
  private readonly limits: ProgramLimits;
  private readonly runs = new Map<ServerResponse, Promise<void>>();

  constructor(
    private readonly server: Server,
    private readonly options: ProgramOptions,
  ) {
    this.limits = { ...PROGRAM_LIMITS, ...options.limits };
  }

  /** False if the request is not about programs. */
  handle(request: IncomingMessage, response: ServerResponse): boolean {
    const prefix = `/${PROGRAMS_ROUTE}`;
    if (!request.url?.startsWith(prefix)) return false;
    this.answer(request, response, request.url.slice(prefix.length)).catch((cause: unknown) => {
      if (!(cause instanceof Refusal)) return void response.destroy();
      request.resume();
      sendJson(response, cause.status, { error: cause.error, message: cause.message });
    });
    return true;
  }

  /** Ends the programs that are running. */
  async close(): Promise<void> {
    for (const response of this.runs.keys()) response.destroy();
    await Promise.allSettled(this.runs.values());
  }

  private async answer(request: IncomingMessage, response: ServerResponse, method: string): Promise<void> {
    if (!isFromOwnPage(request, this.options))
      throw new Refusal(403, 'foreign', "Programs are run only for this server's own page.");
    const bound = (this.server.address() as AddressInfo | null)?.address;
    const on = bound !== undefined && programsAreOn(request, this.options, bound);
    if (request.method === 'GET')
      return sendJson(response, 200, on ? this.readiness(method) : { status: 'off', message: OFF });
    if (request.method !== 'POST') throw new Refusal(404, 'unknown', 'There is no such route.');
    if (!on) throw new Refusal(403, 'off', OFF);
    if (!/^application\/json\s*(;|$)/i.test(request.headers['content-type'] ?? ''))
      throw new Refusal(415, 'malformed', 'A request for a program must be JSON.');
    if (this.runs.size >= this.limits.programsAtOnce) {
      const running = countOf(this.runs.size, 'program');
      throw new Refusal(429, 'busy', `The server is already running ${running}. Try again when one has ended.`);
    }
    // An upload holds a place too, which bounds the memory.
    const run = this.run(request, response, method).finally(() => this.runs.delete(response));
    this.runs.set(response, run);
    await run;
  }

  private readiness(method: string): Readiness {
    try {
      locate(commandFor(method), this.options.environment ?? process.env);
      return { status: 'ready' };
    } catch (error) {
      return { status: 'missing', message: toFailure(error).message };
    }
  }

  private async read(request: IncomingMessage): Promise<object> {
    const { programBytes } = this.limits;
    const chunks: Buffer[] = [];
    let size = 0;
    for await (const chunk of request.iterator({ destroyOnReturn: false }) as AsyncIterable<Buffer>) {
      if ((size += chunk.length) > programBytes) {
        const advice = 'Save the analysis and give it to “splitloom run”, or raise the limit programBytes.';
        throw new Refusal(
          413,
          'large',
          `This server gives a program at most ${formatCount(programBytes)} bytes. ${advice}`,
        );
      }
      chunks.push(chunk);
    }
    try {
      return Object(JSON.parse(Buffer.concat(chunks).toString())) as object;
    } catch {
      throw new Refusal(400, 'malformed', 'A request for a program must be JSON.');
    }
  }

  private async run(request: IncomingMessage, response: ServerResponse, method: string): Promise<void> {
    const gone = new AbortController();
    response.on('close', () => gone.abort());
    const body = { ...(await this.read(request)), method };
    response.writeHead(200, {
      'Content-Type': 'application/x-ndjson',
      'Cache-Control': 'no-store',
      'X-Accel-Buffering': 'no',
    });
    const send = (event: ProgramEvent): void => void response.write(`${JSON.stringify(event)}\n`);
    let step = { progress: 0, stage: 'Running' };
    const timer = setInterval(() => send({ status: 'running', ...step }), REPORT_MS);
    try {
      const output = await runProgram(body, {
        seconds: this.limits.programSeconds,
        environment: this.options.environment,
        signal: gone.signal,
        onProgress: (next) => (step = next),
      });
      send({ status: 'done', output });
    } catch (error) {
      send({ status: 'failed', message: toFailure(error).message });
    } finally {
      clearInterval(timer);
      response.end();
    }
  }
}
