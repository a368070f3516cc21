// `npm run bench` runs the sections on computing speed; `npm run bench -- all` or `-- trees reading` runs others.
// With `--full`, the baseline's slowest runs are repeated and run to their end. `--only=` picks cases of `scaling`
// and rows of `targets`.
import { cpus } from 'node:os';
import { printVerdicts } from './measure';

const SECTIONS: Record<string, () => Promise<void>> = {
  command: async () => (await import('./computing/command')).benchCommand(),
  'neighbor-net': async () => (await import('./computing/neighbor-net')).benchNeighborNet(),
  distances: async () => (await import('./computing/distances')).benchDistances(),
  ordering: async () => (await import('./computing/ordering')).benchOrdering(),
  bootstrap: async () => (await import('./computing/bootstrap')).benchBootstrap(),
  trees: async () => (await import('./computing/trees')).benchTrees(),
  reading: async () => (await import('./computing/reading')).benchReading(),
  targets: async () => (await import('./targets')).benchTargets(),
  scaling: async () => (await import('./scaling')).benchScaling(),
  app: async () => (await import('./app/app')).benchApp(),
  'app-limits': async () => (await import('./app/app-limits')).benchAppLimits(),
  viewer: async () => (await import('./app/viewer')).benchViewer(),
  sync: async () => (await import('./app/sync')).benchSync(),
};

const USUAL = ['command', 'neighbor-net', 'distances', 'ordering', 'bootstrap', 'app', 'targets'];

const asked = process.argv.slice(2).filter((word) => word !== '--full' && !word.startsWith('--only='));
const names = asked.includes('all') ? Object.keys(SECTIONS) : asked.length > 0 ? asked : USUAL;
const unknown = names.find((name) => !Object.hasOwn(SECTIONS, name));
if (unknown) {
  console.error(`There is no section “${unknown}”. There are all, ${Object.keys(SECTIONS).join(', ')}.`);
  process.exit(1);
}

console.log(`${cpus().length} × ${cpus()[0].model}, Node ${process.versions.node}`);
for (const name of names) {
  console.log(`\n== ${name}`);
  await SECTIONS[name]();
}
printVerdicts();
const others = Object.keys(SECTIONS).filter((name) => !USUAL.includes(name));
if (asked.length === 0) console.log(`\nMore: npm run bench -- all, or any of ${others.join(', ')}`);
