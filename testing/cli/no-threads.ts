// Stands in for src/cli/threads/threads.ts, whose workers exist only in a build.
import { defer, startWith } from 'rxjs';
import type { Task } from '../../src/core/task';
import { attempt } from '../../src/graph/engine/attempt';
import { engineServices } from '../../src/graph/engine/services';
import { BUILT_INS } from '../../src/nodes/registry';

const outcome = (service: string, request: never) =>
  attempt(
    (task: Task) => engineServices(BUILT_INS)[service](request, task),
    () => undefined,
  );

export const threadPool = () => ({
  call: (...order: Parameters<typeof outcome>) =>
    defer(() => outcome(...order)).pipe(startWith({ status: 'running', progress: 0 })),
  dispose: () => undefined,
});
