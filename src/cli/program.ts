// The one bundle of the command and its workers. A module in it runs only once it is imported.
import { isMainThread } from 'node:worker_threads';

void (isMainThread ? import('./main') : import('./worker'));
