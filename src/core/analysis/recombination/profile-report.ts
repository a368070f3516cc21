import type { Characters } from '../../blocks/characters';
import type { Report, ReportTable } from '../../blocks/report';
import { sourcePositions } from '../../characters/cells';
import { InputError } from '../../errors';
import { countOf, formatCount, listNames } from '../../phrases';
import { seededRandom } from '../../random';
import * as StrictMath from '../../strict-math';
import { subtask, type Task } from '../../task';
import { InformativeSites } from './incompatibility';
import { FEWEST_SITES } from './phi';
import { breakpointsOf, confirmed, scanStretches, type Scan, type Stretch } from './profile';
import { LEVEL, warnOfCells } from './readings';

const TITLE = 'Phi profile';
const MOST_STRETCHES = 50_000;
const MOST_MARKED = 12;

/** Fills in a span and a step of 0. A stretch should hold a few windows and some 50 informative sites. */
function completed({ span, step, window }: Scan, siteCount: number, informative: number): Scan {
  const wanted = Math.max(Math.min(1000, siteCount / 4), 3 * window, (50 * siteCount) / informative);
  const length = Math.min(siteCount, span || Math.ceil(Math.min(wanted, siteCount / 2)));
  if (window >= length) {
    const smaller = Math.ceil(length / 10);
    throw new InputError(
      `The window of ${countOf(window, 'site')} must be shorter than a stretch, which has ${formatCount(length)}. Choose a smaller Window.`,
      { remedies: [{ label: `Use a window of ${smaller}`, action: 'set', params: { Window: smaller } }] },
    );
  }
  const shortest = Math.ceil(siteCount / MOST_STRETCHES);
  if (step > 0 && step < shortest) {
    throw new InputError(`A step of ${step} gives more than ${formatCount(MOST_STRETCHES)} stretches.`, {
      remedies: [{ label: `Use a step of ${shortest}`, action: 'set', params: { Step: shortest } }],
    });
  }
  return { window, span: length, step: step || Math.max(Math.ceil(length / 40), shortest) };
}

function tooFew({ taxa }: Characters, informative: number, reason: string, task: Task): Report {
  task.warn(`There is no profile. ${reason}`);
  return {
    type: 'report',
    taxa,
    title: TITLE,
    headline: informative < FEWEST_SITES ? 'too few informative sites' : 'too few conflicting sites',
    reading: [reason, 'This is no evidence for or against recombination.'],
    figures: [{ name: 'Informative sites', value: informative, cited: 'informative sites' }],
  };
}

export function profileReport(characters: Characters, given: Scan, seed: number, task: Task): Report {
  const { taxa, siteCount, loci } = characters;
  warnOfCells(characters, task);
  const sites = new InformativeSites(characters);
  const needs = `the test needs at least ${FEWEST_SITES}`;
  if (sites.count < FEWEST_SITES)
    return tooFew(
      characters,
      sites.count,
      `The alignment has ${countOf(sites.count, 'informative site')}, and ${needs}.`,
      task,
    );
  const scan = completed(given, siteCount, sites.count);
  const stretches = scanStretches(sites, characters, scan, subtask(task, 0, 0.7, 'Testing stretches'));
  const tested = stretches.filter(({ evidence }) => !Number.isNaN(evidence));
  const lack = `too few informative sites, or too little conflict between them`;
  if (tested.length === 0)
    return tooFew(characters, sites.count, `Every stretch of ${countOf(scan.span, 'site')} has ${lack}.`, task);
  if (tested.length < stretches.length)
    task.warn(
      `Could not test ${formatCount(stretches.length - tested.length)} of ${formatCount(stretches.length)} stretches, which have ${lack}.`,
    );
  if (scan.step > scan.span)
    task.warn('The step is longer than a stretch, so the sites between stretches were not tested.');

  const threshold = -StrictMath.log10(LEVEL / tested.length);
  const above = tested.filter(({ evidence }) => evidence > threshold);
  const significant = confirmed(
    sites,
    above,
    threshold,
    scan,
    seededRandom(seed),
    subtask(task, 0.7, 1, 'Checking peaks'),
  );
  const doubted = above.length - significant.length;
  const doubt =
    doubted > 0
      ? ` Not counted: ${countOf(doubted, 'stretch', 'stretches')} above the line where permutations show that the normal p-value is too small.`
      : '';
  const numbers = sourcePositions(characters);
  const positions = loci?.positions ?? numbers;
  const chromosomeAt = (column: number): string => loci?.chromosomes[loci.chromosomeOf[column]] ?? '';
  // Bases make an axis only along one chromosome.
  const isInBases = loci?.positions.every(
    (position, at) => at === 0 || (loci.chromosomeOf[at] === loci.chromosomeOf[0] && position >= positions[at - 1]),
  );
  const axis = isInBases ? positions : numbers;
  const breakpoints = breakpointsOf(sites, significant).map(({ site, stretch }) => {
    const [left, right] = [sites.columns[site - 1], sites.columns[site]];
    const [near, at] = [positions, axis].map((places) => Math.floor((places[left] + places[right]) / 2));
    return { stretch, near, at, name: loci ? `${chromosomeAt(left)}:${near}` : formatCount(near) };
  });
  const strongest = breakpoints.slice(0, MOST_MARKED);
  const places = breakpoints.length > MOST_MARKED ? strongest : strongest.toSorted((a, b) => a.at - b.at);
  const named = listNames(
    places.map(({ name }) => name),
    MOST_MARKED,
    breakpoints.length,
  );
  const middle = ({ start, length }: Stretch): number => axis[start + Math.ceil(length / 2) - 1];
  const noun = loci ? '' : breakpoints.length === 1 ? 'site ' : 'sites ';

  const breakpointIn = new Map(breakpoints.map(({ stretch, near }) => [stretch, near]));
  const table: ReportTable = {
    title: `The stretches, by ${loci ? 'their coordinates' : 'site numbers of the source alignment'}`,
    columns: [...(loci ? ['Chromosome'] : []), 'From', 'To', 'Informative', 'Phi', '-log10 p', 'Breakpoint'],
    rows: stretches.map((stretch) => {
      const { start, length, first, end, phi, evidence } = stretch;
      const breakpoint = breakpointIn.get(stretch) ?? NaN;
      return [
        ...(loci ? [chromosomeAt(start)] : []),
        positions[start],
        positions[start + length - 1],
        end - first,
        phi,
        evidence,
        breakpoint,
      ];
    }),
  };
  const level = `at the 5 % level, corrected for ${countOf(tested.length, 'test')}`;
  const stretchesOf = `${countOf(tested.length, 'stretch', 'stretches')} of ${loci ? 'up to ' : ''}${countOf(scan.span, 'site')}`;
  return {
    type: 'report',
    taxa,
    title: TITLE,
    headline:
      breakpoints.length === 0
        ? 'no breakpoint found'
        : breakpoints.length === 1
          ? `breakpoint near ${noun}${named}`
          : `${countOf(breakpoints.length, 'breakpoint')} · clearest near ${breakpoints[0].name}`,
    reading:
      breakpoints.length === 0
        ? [
            `Of ${stretchesOf}, none shows recombination ${level}.${doubt} The correction is strict, so PhiTest may still find recombination in the whole alignment.`,
          ]
        : [
            `Of ${stretchesOf}, ${formatCount(significant.length)} ${significant.length === 1 ? 'shows' : 'show'} recombination ${level}. ` +
              `The history seems to change near ${noun}${named}.${doubt}`,
            'These places are estimates, and those that lie within one stretch may show as one. To check one, filter the sites on either side of it and compare the two networks.',
          ],
    figures: [
      { name: 'Breakpoints', value: breakpoints.length, cited: 'breakpoints' },
      { name: 'Sites in a stretch', value: scan.span, cited: 'stretch length' },
      { name: 'Step', value: scan.step, cited: 'step' },
      { name: 'Stretches tested', value: tested.length },
      { name: 'Significant stretches', value: significant.length },
      { name: 'Informative sites', value: sites.count },
    ],
    table,
    plot: {
      kind: 'line',
      caption: `The Phi test in stretches of ${countOf(scan.span, 'site')}, each plotted at its middle.${breakpoints.length > MOST_MARKED ? ` The ${MOST_MARKED} clearest breakpoints are marked.` : ''}`,
      xTitle: isInBases
        ? `Position on ${chromosomeAt(0)}`
        : loci
          ? 'Site, with the chromosomes end to end'
          : 'Site in the source alignment',
      yTitle: '−log10 p',
      x: Float64Array.from(stretches, middle),
      y: Float64Array.from(stretches, ({ evidence }) => evidence),
      rules: [
        { axis: 'y', at: threshold, label: '5 %, corrected' },
        ...strongest.map(({ at, name }) => ({ axis: 'x' as const, at, label: name })),
      ],
    },
  };
}
