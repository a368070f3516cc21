import react from '@vitejs/plugin-react';
import { fileURLToPath } from 'node:url';
import { defaultClientConditions } from 'vite';
import { defineConfig } from 'vitest/config';
import { firstChunks } from './scripts/plugins/first-chunks.mjs';
import { kernels, kernelsOnUse } from './scripts/plugins/kernels.mjs';
import { loadedMethods } from './scripts/plugins/loaded-methods.mjs';
import { notices } from './scripts/plugins/notices.mjs';
import { offline } from './scripts/plugins/offline.mjs';
import { precompress } from './scripts/plugins/precompress.mjs';
import { sharedWorkers } from './scripts/plugins/shared-workers.mjs';
import { wording } from './scripts/plugins/wording.mjs';
import { sharingPlugin } from './src/server/vite-plugin.ts';

const licences = notices();

const PURE_LAYERS = 'core|kit|nodes|graph|recipes|splitstree|viewer|headless';
const PURE = [`src/@(${PURE_LAYERS})/**/*.test.{ts,tsx}`];
const WITH_STATE = [`src/!(${PURE_LAYERS})/**/*.test.{ts,tsx}`];
/** These replace globals. */
const STUBBING = ['src/core/kernels/machine.test.ts', 'src/graph/engine/shared-memory.test.ts'];

export default defineConfig({
  base: './',
  plugins: [
    react(),
    kernels(),
    kernelsOnUse(),
    sharedWorkers(),
    wording(),
    firstChunks(),
    licences.write(),
    precompress(),
    offline(),
    sharingPlugin(),
    { ...loadedMethods(), apply: (_, { mode }) => mode === 'test' },
  ],
  resolve: {
    // Its entry is CommonJS, of which nothing unused could be left out.
    alias: { 'ml-matrix': fileURLToPath(new URL('node_modules/ml-matrix/src/index.js', import.meta.url)) },
    // RxJS would otherwise come as ES5, which is longer.
    conditions: ['es2015', ...defaultClientConditions],
  },
  worker: { format: 'es', plugins: () => [kernels(), licences.collect()] },
  // Fonts stay files, because the content security policy allows no data: URL for them.
  build: {
    outDir: 'dist/app',
    assetsInlineLimit: 0,
    chunkSizeWarningLimit: 2000,
    rolldownOptions: { checks: { moduleLevelDirective: false } },
  },
  test: {
    testTimeout: 60_000,
    // The default of a second would make a test of what comes in the end a test of speed.
    expect: { poll: { timeout: 20_000 } },
    maxWorkers: '100%',
    projects: [
      // Loading the methods anew for each file would take a third of the time.
      { extends: true, test: { name: 'pure', include: PURE, exclude: STUBBING, isolate: false } },
      { extends: true, test: { name: 'isolated', include: [...STUBBING, ...WITH_STATE] } },
    ],
  },
});
