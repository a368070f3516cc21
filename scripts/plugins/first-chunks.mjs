import { fileURLToPath } from 'node:url';

const source = (path) => fileURLToPath(new URL(`../../src/${path}`, import.meta.url));

/** Where the code of the first visit starts, by who needs it. The parts of one entry always come together. */
const STARTS = {
  page: ['workbench/main.tsx'],
  worker: ['workbench/session/workers/worker.ts'],
  picture: ['workbench/features/viewers/network-picture.tsx'],
  computing: [
    'core/formats/readers.ts',
    'core/formats/nexus/project/saved-block.ts',
    'core/distances/uncorrected.ts',
    'core/splits/neighbor-net/neighbor-net.ts',
    'nodes/layouts/unrooted.code.ts',
  ],
};
const ALL_STARTS = Object.values(STARTS).flat().map(source);

/**
 * Puts the sources of the first visit into a few files. The bundler would make a file for each set of lazy parts that share
 * some code, and dozens of small files compress badly.
 */
export function firstChunks() {
  const names = new Map();
  return {
    name: 'splitloom-first-chunks',
    apply: 'build',
    buildEnd(error) {
      if (error) return;
      const users = new Map();
      for (const [user, paths] of Object.entries(STARTS)) {
        const reached = new Set(paths.map(source));
        for (const id of reached) {
          const module = this.getModuleInfo(id) ?? this.error(`${id} is no longer in the app.`);
          for (const imported of module.importedIds) reached.add(imported);
          users.set(id, [...(users.get(id) ?? []), user]);
        }
      }
      names.clear();
      for (const [id, [first, ...others]] of users) {
        if (ALL_STARTS.includes(id)) continue;
        const inWorker = [first, ...others].some((user) => user === 'worker' || user === 'computing');
        const onPage = [first, ...others].some((user) => user === 'page' || user === 'picture');
        const atOnce = first === 'page' || first === 'worker';
        if (inWorker) names.set(id, atOnce ? 'common' : onPage ? 'geometry' : 'computing');
        else if (!atOnce) names.set(id, 'picture');
      }
    },
    outputOptions: (options) => ({
      ...options,
      codeSplitting: {
        includeDependenciesRecursively: false,
        groups: [
          { debugName: 'first visit', name: (id) => names.get(id) ?? null },
          // By the bundler's own account, which passes over what a library's index only lists.
          { name: 'page', tags: ['$initial'], test: (id) => !ALL_STARTS.includes(id) && !id.endsWith('.html') },
        ],
      },
    }),
  };
}
