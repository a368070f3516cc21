import { fileURLToPath } from 'node:url';

const source = (path) => fileURLToPath(new URL(`../../src/${path}`, import.meta.url));

/** Where the code of the first visit starts, by who needs it. */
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
 * Puts the code of the first visit into a few files. The bundler would make a file for each set of lazy parts that share
 * some code, and dozens of small files compress badly. Nothing that a worker may ever load goes with the page's own code.
 */
export function firstChunks() {
  let page, worker, picture, computing, everInWorker;

  function nameOf(id) {
    if (ALL_STARTS.includes(id)) return null;
    if (worker.has(id) || (computing.has(id) && page.has(id))) return 'common';
    if (computing.has(id)) return picture.has(id) ? 'geometry' : 'computing';
    if (picture.has(id) && !page.has(id)) return everInWorker.has(id) ? 'drawing' : 'picture';
    return null;
  }
  function nameOnPage(id) {
    if (ALL_STARTS.includes(id) || id.endsWith('.html')) return null;
    return everInWorker.has(id) ? 'workflows' : 'page';
  }

  return {
    name: 'splitloom-first-chunks',
    apply: 'build',
    buildEnd(error) {
      if (error) return;
      const reachedFrom = (paths, onUse) => {
        const reached = new Set(paths.map(source));
        for (const id of reached) {
          const module = this.getModuleInfo(id) ?? this.error(`${id} is no longer in the app.`);
          for (const next of [...module.importedIds, ...(onUse ? module.dynamicallyImportedIds : [])])
            reached.add(next);
        }
        return reached;
      };
      [page, worker, picture, computing] = Object.values(STARTS).map((paths) => reachedFrom(paths, false));
      everInWorker = reachedFrom(STARTS.worker, true);
    },
    outputOptions: (options) => ({
      ...options,
      codeSplitting: {
        includeDependenciesRecursively: false,
        groups: [
          { debugName: 'workers and picture', name: nameOf },
          // The tag passes over what a library's index only lists.
          { debugName: 'page', name: nameOnPage, tags: ['$initial'] },
        ],
      },
    }),
    generateBundle(_, bundle) {
      const start = Object.values(bundle).find((chunk) => chunk.facadeModuleId === source(STARTS.worker[0]));
      const reached = new Set([start.fileName]);
      for (const file of reached) {
        const { name, imports, dynamicImports } = bundle[file];
        if (name === 'page') this.error("A worker would load the page's own code, which needs a document.");
        for (const next of [...imports, ...dynamicImports]) reached.add(next);
      }
    },
  };
}
