import js from '@eslint/js';
import { createNodeResolver, importX } from 'eslint-plugin-import-x';
import reactHooks from 'eslint-plugin-react-hooks';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import { readdirSync } from 'node:fs';
import tseslint from 'typescript-eslint';

const TESTS = ['**/*.test.{ts,tsx}'];
const NODE = ['node:*'];
const REACT = ['react', 'react/*', 'react-dom', 'react-dom/*', '@xyflow/*'];
const YJS = ['yjs', 'y-*'];
const STATE = ['rxjs', 'rxjs/*', ...YJS];

const RECIPES = ['core', 'kit', 'nodes', 'graph', 'recipes'];
const HEADLESS = [...RECIPES, 'splitstree', 'viewer', 'headless'];

/** For each layer: the layers that it may import, and the packages that it may not. */
const LAYERS = {
  core: { uses: [], bans: [...NODE, ...REACT, ...STATE, 'three'] },
  kit: { uses: ['core'], bans: [...NODE, ...REACT, ...STATE] },
  plugin: { uses: ['core', 'kit'], bans: [...NODE, ...REACT, ...STATE] },
  nodes: { uses: ['core', 'kit', 'viewer'], bans: [...NODE, ...REACT, ...STATE] },
  graph: { uses: ['core', 'kit'], bans: [...NODE, ...REACT, ...YJS] },
  recipes: { uses: ['core', 'kit', 'nodes', 'graph'], bans: [...NODE, ...REACT, ...YJS] },
  splitstree: { uses: RECIPES, bans: [...NODE, ...REACT, ...YJS] },
  collab: { uses: RECIPES, bans: [...NODE, ...REACT] },
  viewer: { uses: ['core', 'kit'], bans: [...NODE, ...REACT, ...STATE] },
  headless: { uses: [...RECIPES, 'splitstree', 'viewer'], bans: [...NODE, ...REACT, 'three', ...YJS] },
  'command-language': { uses: HEADLESS, bans: [...NODE, ...REACT, ...YJS] },
  workbench: { uses: [...HEADLESS, 'command-language', 'collab', 'plugin'], bans: [...NODE, 'sonner'] },
  server: { uses: [...RECIPES, 'collab'], bans: REACT },
  library: { uses: [...HEADLESS, 'plugin'], bans: [...NODE, ...REACT, 'three', ...YJS] },
  cli: { uses: [...HEADLESS, 'command-language', 'collab', 'server', 'library', 'plugin'], bans: REACT },
};

const inWorkbench = (path) => `src/workbench/${path}`;

/** Within the workbench: ui ← session ← features ← shell, and no feature imports another. */
const WORKBENCH_ZONES = [
  ...['ui', 'session', 'features'].map((layer, index, layers) => ({
    target: inWorkbench(layer),
    from: inWorkbench(''),
    except: layers.slice(0, index + 1).map((name) => `./${name}`),
    message: 'The layers of the workbench are ui ← session ← features ← shell.',
  })),
  ...readdirSync(new URL(inWorkbench('features'), import.meta.url)).map((feature) => ({
    target: inWorkbench(`features/${feature}`),
    from: inWorkbench('features'),
    except: [`./${feature}`],
    message: 'Features meet in the session, in commands and in the shell.',
  })),
];

const boundaries = Object.entries(LAYERS).map(([layer, { uses, bans }]) => ({
  files: [`src/${layer}/**`],
  ignores: TESTS,
  rules: {
    'import-x/no-restricted-paths': [
      'error',
      {
        zones: [
          { target: `src/${layer}`, from: 'src', except: [layer, ...uses].map((name) => `./${name}`) },
          { target: `src/${layer}`, from: 'testing' },
          ...(layer === 'workbench' ? WORKBENCH_ZONES : []),
        ],
      },
    ],
    'no-restricted-imports': [
      'error',
      { patterns: bans.map((name) => ({ regex: `^${name.replace('*', '.*')}$`, message: `Not in ${layer}.` })) },
    ],
  },
}));

/** What ECMAScript leaves to the engine or to the user's language. */
const ENGINE_DEPENDENT = [
  {
    selector:
      'MemberExpression[object.name="Math"][property.name=/^(a?(sin|cos|tan)h?|atan2|exp(m1)?|log(1p|2|10)?|pow|hypot|cbrt)$/]',
    message: 'Engines differ in its last digits. Use StrictMath, from src/core/strict-math.ts.',
  },
  {
    // Constants such as 2 ** 32 are exact, and progress enters no result.
    selector:
      '[operator=/^\\*\\*=?$/]:not([left.value=2][right.raw=/^\\d+$/], CallExpression[callee.property.name="progress"] *)',
    message: 'Engines differ in its last digits. Use StrictMath.square or StrictMath.pow.',
  },
  {
    selector: 'MemberExpression:matches([object.name="Intl"], [property.name=/^(localeCompare|toLocale)/])',
    message: 'This depends on the engine and the language of the computer.',
  },
];

/** The light modules of core that a declaration needs for its forms and sentences. */
const FOR_DECLARATIONS = [
  ...['blocks/.*', 'choices', 'errors', 'limits', 'memory', 'phrases', 'remedies', 'task'],
  ...['formats/paml-matrix', 'programs/options', 'programs/request', 'trees/root-edge'],
];
const LOADED_ON_USE = {
  regex: `/core/(?!(${FOR_DECLARATIONS.join('|')})$)|\\.code$`,
  allowTypeImports: true,
  message: 'Every first visit would fetch this. Import it in `load`, and constants from core/limits or core/choices.',
};

export default defineConfig(
  { ignores: ['dist', 'test-results', 'playwright-report', '**/*.scratch.*'] },
  js.configs.recommended,
  tseslint.configs.strict,
  {
    plugins: { 'import-x': importX },
    languageOptions: { globals: globals.node },
    settings: {
      'import-x/extensions': ['.ts', '.tsx'],
      'import-x/parsers': { '@typescript-eslint/parser': ['.ts', '.tsx'] },
      'import-x/resolver-next': [createNodeResolver({ extensions: ['.ts', '.tsx', '.js', '.mjs'] })],
    },
    rules: {
      eqeqeq: 'error',
      'no-alert': 'error',
      'import-x/no-cycle': ['error', { ignoreExternal: true }],
      '@typescript-eslint/consistent-type-imports': 'error',
      '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true, argsIgnorePattern: '^_' }],
      // The workflow is plain records keyed by id.
      '@typescript-eslint/no-dynamic-delete': 'off',
    },
  },
  {
    files: ['src/**/*.{ts,tsx}'],
    ignores: TESTS,
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  { files: ['**/*.cjs'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
  { files: [...TESTS, 'e2e/**', 'testing/**'], rules: { '@typescript-eslint/no-non-null-assertion': 'off' } },
  {
    files: ['src/{core,kit,nodes}/**'],
    ignores: TESTS,
    rules: {
      'no-restricted-globals': ['error', 'window', 'document', 'navigator', 'self', 'process', 'Buffer', 'console'],
      // Every peer must compute the same result.
      'no-restricted-properties': [
        'error',
        { object: 'Math', property: 'random' },
        { object: 'Date', property: 'now' },
      ],
    },
  },
  {
    files: ['src/{core,kit,plugin,nodes,graph,recipes,splitstree,command-language,viewer,headless,library}/**'],
    // src/viewer/screen only follows the pointer and paints the screen.
    ignores: [...TESTS, 'src/viewer/screen/**'],
    rules: { 'no-restricted-syntax': ['error', ...ENGINE_DEPENDENT] },
  },
  {
    files: ['src/workbench/**'],
    extends: [reactHooks.configs.flat.recommended],
    // Only of concern to the React Compiler, which this project does not use.
    rules: { 'react-hooks/incompatible-library': 'off' },
  },
  boundaries,
  {
    files: ['src/nodes/**'],
    // Sources and TaxaFilter work through the declared formats and block types.
    ignores: [...TESTS, '**/*.code.ts', 'src/nodes/{sources,formats,blocks}/**', '**/taxa.methods.ts'],
    rules: { '@typescript-eslint/no-restricted-imports': ['error', { patterns: [LOADED_ON_USE] }] },
  },
);
