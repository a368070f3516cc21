// Writes the simulated files in examples/. Run: npx tsx scripts/make-examples.ts
import { readFileSync, writeFileSync } from 'node:fs';
import { seededRandom, shuffled, type Random } from '../src/core/random';
import { emptyWorkflow, type WorkflowNode } from '../src/graph/workflow/workflow';
import { writeWorkflow } from '../src/graph/workflow/workflow-file';
import { Registry } from '../src/kit/registry';
import { evolve, join, tip, type Clade } from './simulate/clades';
import { geneAlignments, languageFiles, snpTable } from './simulate/field-data';
import { genomeVcf } from './simulate/genome';

const SEED = 2003;
const SITES_FROM_EACH_PARENT = 1000;
const GENE_TREES = 60;
const [RECOMBINANT_SITES, BREAKPOINT] = [400, 200];
/** In substitutions for each site: the mean time that two gene lineages take to meet in one population. */
const COALESCENT_UNIT = 0.006;

/** The species tree that a locus follows when the hybrid has it from `parent`. */
function speciesTree(parent: 'Parent_A' | 'Parent_B'): Clade {
  const withHybrid = (name: string): Clade => (name === parent ? join(0.006, tip(name), tip('Hybrid')) : tip(name));
  const alpine = join(
    0.03,
    join(0.018, withHybrid('Parent_A'), tip('Alpine_1')),
    join(0.012, tip('Alpine_2'), tip('Alpine_3')),
  );
  const coastal = join(0.028, join(0.019, withHybrid('Parent_B'), tip('Coastal_1')), tip('Coastal_2'));
  const forest = join(0.024, join(0.011, tip('Forest_1'), tip('Forest_2')), tip('Forest_3'));
  return join(0.054, join(0.048, join(0.04, alpine, coastal), forest), tip('Outgroup'));
}

/** The multispecies coalescent: the gene lineages that are left in `population` at the age `until`. */
function coalesce(population: Clade, until: number, random: Random): Clade[] {
  if (population.name) return [population];
  const lineages = population.children.flatMap((child) => coalesce(child, population.age, random));
  const draw = (): Clade => lineages.splice(Math.floor(random() * lineages.length), 1)[0];
  for (let age = population.age; lineages.length > 1;) {
    const pairs = (lineages.length * (lineages.length - 1)) / 2;
    age -= (COALESCENT_UNIT / pairs) * Math.log(1 - random());
    if (age > until) break;
    lineages.push(join(age, draw(), draw()));
  }
  return lineages;
}

function newick({ name, age, children }: Clade): string {
  return name || `(${children.map((child) => `${newick(child)}:${(age - child.age).toFixed(5)}`).join(',')})`;
}

const tipsOf = ({ name, children }: Clade): string[] => (name ? [name] : children.flatMap(tipsOf));

/** The tree that a site follows when the recombinant has it from `parent`. Its ages play no part. */
function strainTree(parent: 'Parent_A' | 'Parent_B'): Clade {
  const strain = (name: string): Clade => (name === parent ? join(1, tip(name), tip('Recombinant')) : tip(name));
  const north = join(3, join(2, strain('Parent_A'), tip('North_1')), tip('North_2'));
  const south = join(3, join(2, strain('Parent_B'), tip('South_1')), tip('South_2'));
  return join(5, join(4, north, south), tip('Outgroup'));
}

/** For each branch below `clade`, the tips that a mutation on it reaches. */
function branchesBelow({ children }: Clade): string[][] {
  return children.flatMap((child) => [tipsOf(child), ...branchesBelow(child)]);
}

/** Infinite sites: in each stretch every branch mutates once, at a site of its own. */
function recombinantSequences(random: Random): Map<string, string> {
  const sequences = new Map<string, string>();
  for (const [parent, length] of [
    ['Parent_A', BREAKPOINT],
    ['Parent_B', RECOMBINANT_SITES - BREAKPOINT],
  ] as const) {
    const tree = strainTree(parent);
    const branches = branchesBelow(tree);
    for (const branch of shuffled(
      Array.from({ length }, (_, site) => branches[site] ?? []),
      random,
    )) {
      const [ancestral, derived] = shuffled('ACGT', random);
      for (const name of tipsOf(tree))
        sequences.set(name, (sequences.get(name) ?? '') + (branch.includes(name) ? derived : ancestral));
    }
  }
  return sequences;
}

const pathOf = (name: string): URL => new URL(`../examples/${name}`, import.meta.url);

function save(name: string, lines: readonly string[]): void {
  writeFileSync(pathOf(name), `${lines.join('\n')}\n`);
}

function saveFasta(name: string, sequences: ReadonlyMap<string, string>): void {
  save(
    name,
    [...sequences].flatMap(([taxon, bases]) => [`>${taxon}`, ...(bases.match(/.{1,80}/g) ?? [])]),
  );
}

type Step = Pick<WorkflowNode, 'method' | 'params'> & { readonly port?: string };

/** One chain from the data, with a note. Its ids are fixed, so that the file comes out the same each time. */
function saveWorkflow(name: string, title: string, note: string, data: string, steps: readonly Step[]): void {
  const nodes = steps.map(({ method, params, port }, i): [string, WorkflowNode] => [
    `step${i}`,
    { method, params, wires: port ? { [port]: `step${i - 1}` } : {}, position: { x: 0, y: 130 * i } },
  ]);
  const workflow = {
    ...emptyWorkflow(new Registry([])),
    title,
    files: { data: { name: data, text: readFileSync(pathOf(data), 'utf8') } },
    nodes: Object.fromEntries(nodes),
    notes: { about: { text: note, position: { x: 0, y: -170 } } },
  };
  writeFileSync(pathOf(name), writeWorkflow(workflow));
}

const random = seededRandom(SEED);
const histories = [speciesTree('Parent_A'), speciesTree('Parent_B')];

const sequences = new Map<string, string>();
for (const history of histories) {
  evolve(
    history,
    Array.from({ length: SITES_FROM_EACH_PARENT }, () => Math.floor(4 * random())),
    random,
    sequences,
  );
}
saveFasta('simulated-hybrid.fasta', sequences);

save(
  'simulated-gene-trees.nwk',
  Array.from({ length: GENE_TREES }, (_, gene) => `${newick(coalesce(histories[gene % 2], Infinity, random)[0])};`),
);

saveFasta('simulated-recombinant.fasta', recombinantSequences(random));

saveWorkflow(
  'hybridization.splitloom.json',
  'Simulated hybridization',
  'Simulated gene trees, with Hybrid planted as a cross of Parent_A and Parent_B. The threshold leaves out the rare splits of incomplete lineage sorting.',
  'simulated-gene-trees.nwk',
  [
    { method: 'trees', params: { File: 'data' } },
    { method: 'consensus-network', params: { Threshold: 0.25 }, port: 'trees' },
    { method: 'hybridization-network', params: { Outgroup: ['Outgroup'] }, port: 'data' },
  ],
);

saveWorkflow(
  'recombination.splitloom.json',
  'Simulated recombination',
  `Simulated sequences. Recombinant has sites 1–${BREAKPOINT} from Parent_A and the rest from Parent_B. No site mutates twice.`,
  'simulated-recombinant.fasta',
  [
    { method: 'characters', params: { File: 'data' } },
    { method: 'recombination-network', params: { Outgroup: ['Outgroup'] }, port: 'data' },
  ],
);

const languages = languageFiles(random);
save('simulated-languages.nex', languages.matrix);
save('simulated-languages-traits.txt', languages.traits);
save('simulated-snp-distances.csv', snpTable(random));
geneAlignments(random).forEach((gene, index) => saveFasta(`simulated-genes/gene${index + 1}.fasta`, gene));
save('simulated-introgression.vcf', genomeVcf(seededRandom(SEED)));
