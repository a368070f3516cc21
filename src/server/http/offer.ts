// The file that `splitloom open` hands to the page. Other users of this computer can reach the port, hence the token.
import type { IncomingMessage, ServerResponse } from 'node:http';
import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import type { ReadableStream } from 'node:stream/web';
import { hashToken, matchesHash, newToken } from '../tokens';

export interface Offer {
  /** The fragment of the address at which the app loads the files. */
  readonly route: string;
  /** Whether the request was for the files. */
  handle(request: IncomingMessage, response: ServerResponse): boolean;
}

export function offerFiles(files: readonly { readonly name: string; readonly content: Blob }[]): Offer {
  const token = newToken();
  const form = new FormData();
  // A form would change quotes in a name beyond recovery.
  for (const { name, content } of files) form.append('file', content, encodeURIComponent(name));
  const answerTo = (part: string | undefined): Response => {
    // All files in one form, as the app of release 0.2.0 asks for them.
    if (part === undefined) return new Response(form);
    if (part === 'list') return Response.json(files.map(({ name, content }) => ({ name, size: content.size })));
    const content = files.at(Number(part))?.content;
    if (!content) return new Response('', { status: 404 });
    const headers = { 'Content-Type': 'application/octet-stream', 'Content-Length': String(content.size) };
    return new Response(content.stream(), { headers });
  };
  return {
    route: `#/open/${token}`,
    handle({ method, url, headers }, response) {
      const asked = /^\/offered-files(?:\/(list|\d+))?$/.exec(url ?? '');
      if (method !== 'GET' || !asked) return false;
      if (!matchesHash(headers.authorization ?? '', hashToken(`Bearer ${token}`))) {
        response.writeHead(403).end();
        return true;
      }
      const answer = answerTo(asked[1]);
      response.writeHead(answer.status, { ...Object.fromEntries(answer.headers), 'Cache-Control': 'no-store' });
      // A failure cuts the response short, which the page reports.
      pipeline(Readable.fromWeb(answer.body as ReadableStream), response).catch(() => undefined);
      return true;
    },
  };
}
