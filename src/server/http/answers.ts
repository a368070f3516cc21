import type { ServerResponse } from 'node:http';
import { ERROR_STATUS, type ApiError, type ErrorCode } from '../../collab/protocol';
import { MAX_CHUNK_BYTES } from '../../core/assets/asset';
import { FOREIGN_MESSAGE } from './guards';

const MESSAGES: Readonly<Record<ErrorCode, string>> = {
  malformed: 'The server cannot read this request.',
  secret: 'This server shares analyses only for those who know its secret. Ask whoever runs it.',
  refused: 'This link does not allow that. It may have been replaced, or the room deleted.',
  foreign: FOREIGN_MESSAGE,
  unknown: 'There is no such route.',
  absent: 'This part of the data has not been uploaded.',
  chunkSize: `A chunk needs a Content-Length, of at most ${MAX_CHUNK_BYTES} bytes.`,
  roomFull: 'This analysis holds as much data as the server allows.',
  damaged: 'The data that arrived do not match their hash.',
  rate: 'Too many rooms were made just now. Try again in a minute.',
  storage: 'The server cannot save just now. Its disk may be full.',
  busy: 'The server is busy. Try again in a moment.',
  full: 'This server holds as many rooms as it may. Ask whoever runs it.',
  serverFull: 'This server holds as much data as it may. Ask whoever runs it.',
};

export class Refusal extends Error {
  constructor(
    readonly code: ErrorCode,
    message = MESSAGES[code],
  ) {
    super(message);
  }
}

export function sendJson(response: ServerResponse, status: number, body: object): void {
  response.writeHead(status, { 'Content-Type': 'application/json', 'Cache-Control': 'no-store' });
  response.end(JSON.stringify(body));
}

export function sendError(response: ServerResponse, error: ErrorCode, message = MESSAGES[error]): void {
  sendJson(response, ERROR_STATUS[error], { error, message } satisfies ApiError);
}
