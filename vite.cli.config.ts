import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vite';
import manifest from './package.json' with { type: 'json' };
import { kernels } from './scripts/plugins/kernels.mjs';
import { launched } from './scripts/plugins/launched.mjs';
import { notices } from './scripts/plugins/notices.mjs';

const installed = (path: string) => fileURLToPath(new URL(`node_modules/${path}`, import.meta.url));

// The command line is bundled with its libraries, so that it starts faster. Native ones cannot be, and are the package's
// only dependencies: optional, so that it installs without a compiler where they come unbuilt.
export default defineConfig({
  publicDir: false,
  plugins: [kernels(), launched(), notices().write()],
  resolve: {
    alias: {
      // fontkit's table of Unicode comes in a form for Node that reads a file beside its source, and in one that needs none.
      '#binary-trie': './binaryTrie.browser.js',
      // Their entries for Node are CommonJS, of which nothing unused could be left out.
      'ml-matrix': installed('ml-matrix/src/index.js'),
      rxjs: installed('rxjs/dist/esm/index.js'),
    },
  },
  ssr: { noExternal: true, external: Object.keys(manifest.optionalDependencies) },
  // ws would load optional native helpers, which a bundle cannot hold.
  define: { 'process.env.WS_NO_BUFFER_UTIL': 'true', 'process.env.WS_NO_UTF_8_VALIDATE': 'true' },
  build: {
    ssr: true,
    // Fonts and the renderer of bitmaps, which are read on use.
    ssrEmitAssets: true,
    target: 'node20',
    outDir: 'dist/cli',
    rolldownOptions: {
      checks: { ineffectiveDynamicImport: false },
      input: { program: 'src/cli/program.ts' },
      output: {
        format: 'cjs',
        strict: true,
        dynamicImportInCjs: false,
        codeSplitting: false,
        entryFileNames: '[name].js',
        // Every thread reads the bundle at each start, so it is kept short. Names stay, for stack traces.
        // Compression would put a function that is used once into its caller, as a new closure for each call.
        minify: { mangle: false, compress: false, codegen: { asciiOnly: true } },
      },
    },
  },
});
