import { listNames } from '../../core/phrases';
import { citeFull, type Citation } from '../../kit/citation';
import type { NodeStates } from '../../graph/engine/engine';
import { methodOf, outputType, roleOfWire, wiresInto } from '../../graph/workflow/topology';
import { registryOf, type NodeId, type Workflow } from '../../graph/workflow/workflow';
import { accountOf, quoted, type Account } from './accounts';
import { branchTitles, groupedBy } from './branch-titles';
import { inputsOf, observersOf, partsOf, testsBeside } from './own-data';
import { SeriesTeller } from './series-accounts';
import { branchesTo, sectionsOf, type Branch, type Section } from './sections';

export interface MethodsText {
  readonly paragraph: string;
  /** The nodes that the paragraph tells, in its order: steps, tests, guides and comparisons. */
  readonly steps: readonly NodeId[];
  /** The warnings of all the steps: what was left out, and what is doubtful. */
  readonly caveats: readonly string[];
  readonly references: readonly Citation[];
}

const namesOf = (branches: readonly Branch[]): string =>
  listNames([...new Set(branches.map(({ title }) => quoted(title)))], Infinity);

/** Each test follows the last of the steps whose results it observed, so that it is plain which data those were. */
function withTests(workflow: Workflow, sections: readonly Section[], tests: readonly NodeId[]): Section[] {
  const order = sections.flatMap(({ steps }) => steps);
  const after = groupedBy(tests, (test) => order.findLast((step) => inputsOf(workflow, test).includes(step)) ?? '');
  return sections.map(({ branches, steps }) => ({
    branches,
    steps: steps.flatMap((step) => [step, ...(after.get(step) ?? [])]),
  }));
}

function guideSections(workflow: Workflow, branches: readonly Branch[]): Section[] {
  const guided = branches.flatMap((branch) =>
    branch.steps
      .flatMap((step) => wiresInto(workflow, step))
      .filter((wire) => roleOfWire(workflow, wire) === 'guide')
      .map(({ from }) => ({ guide: from, branch })),
  );
  return [...groupedBy(guided, ({ guide }) => guide)].map(([guide, users]) => ({
    branches: users.map(({ branch }) => branch),
    steps: [guide],
  }));
}

/** Says whose steps follow. What all branches begin with needs no such words. */
function headingOf(
  workflow: Workflow,
  section: Section,
  all: readonly Branch[],
  previous?: Section,
): string | undefined {
  const { branches, steps } = section;
  const parts = branches[0].joined.get(steps[0]);
  if (parts) {
    const blocks = registryOf(workflow)
      .blockName(outputType(workflow, partsOf(workflow, steps[0])[0]) ?? 'report')
      .toLowerCase();
    return `${namesOf(branches)} ${branches.length > 1 ? 'start' : 'starts'} from the ${blocks} of ${namesOf(parts)}.`;
  }
  if (previous && namesOf(previous.branches) === namesOf(branches)) return undefined;
  if (branches.length < all.length) return `For ${namesOf(branches)}:`;
  return previous && `For ${all.length === 2 ? 'both' : 'all of them'}:`;
}

function tell(
  workflow: Workflow,
  states: NodeStates,
  titles: ReadonlyMap<NodeId, string>,
  version: string,
): MethodsText | undefined {
  const ends = [...titles.keys()];
  if (!ends.every((id) => methodOf(workflow, id))) return undefined;
  const watching = observersOf(workflow, ends);
  const series = new SeriesTeller(workflow, states, [...ends, ...watching]);
  const isDone = (id: NodeId): boolean => series.isReady(id);
  if (!ends.every(isDone)) return undefined;
  const observers = watching.filter(isDone);
  const tests = observers.filter((id) => outputType(workflow, id) === 'report');
  const comparisons = observers.filter((id) => !tests.includes(id));
  const branches = branchesTo(workflow, titles, tests);
  const sections = [
    ...withTests(workflow, sectionsOf(branches), tests),
    ...guideSections(workflow, branches).filter(({ steps }) => steps.every(isDone)),
  ];

  const [sentences, told]: [string[], Account[]] = [[], []];
  const firstToDo = new Map<string, Section>();
  for (const [index, section] of sections.entries()) {
    const accounts = section.steps.flatMap((step) => accountOf(workflow, states, step, titles, series) ?? []);
    if (accounts.length < section.steps.length) return undefined;
    const [branch, ...others] = section.branches;
    const steps = accounts.filter(({ step }) => branch.steps.includes(step));
    const isWhole = others.length === 0 && branch.joined.size === 0 && steps.length === branch.steps.length;
    const deeds = steps.map(({ deed }) => deed).join('\n');
    const model = isWhole && steps.length > 1 ? firstToDo.get(deeds) : undefined;
    if (isWhole && !model) firstToDo.set(deeds, section);
    const heading = model
      ? `${namesOf([branch])} was made in the same way as ${namesOf(model.branches)}${model.steps.some((step) => tests.includes(step)) ? ', apart from tests' : ''}.`
      : headingOf(workflow, section, branches, sections[index - 1]);
    const isNews = ({ step, particular }: Account, place: number): boolean =>
      !model || particular || tests.includes(step) || tests.includes(accounts[place + 1]?.step);
    sentences.push(...(heading ? [heading] : []), ...accounts.filter(isNews).map(({ text }) => text));
    const isOwn = section.branches.length < branches.length && steps.length > 0;
    const place = listNames(section.branches.map(({ title }) => title));
    // A caveat starts with its step, which may be what the branch is named after.
    const placed = (text: string): string =>
      isOwn && !text.startsWith(`${place}:`) && !text.startsWith(`${place},`) ? `${place}, ${text}` : text;
    told.push(...accounts.map((account) => ({ ...account, caveats: account.caveats.map(placed) })));
  }
  for (const account of comparisons.flatMap((id) => accountOf(workflow, states, id, titles, series) ?? [])) {
    sentences.push(account.text);
    told.push(account);
  }

  const references = new Map(told.flatMap(({ citations }) => citations).map((cited) => [citeFull(cited), cited]));
  return {
    paragraph: [...sentences, `The analysis was run in Splitloom ${version}.`].join(' '),
    steps: told.map(({ step }) => step),
    caveats: [...new Set(told.flatMap(({ caveats }) => caveats))],
    references: [...references.keys()].sort().map((key) => references.get(key) as Citation),
  };
}

/** A paper's account of how a node's result was made. There is none until that result is. */
export function methodsText(
  workflow: Workflow,
  states: NodeStates,
  id: NodeId,
  version: string,
): MethodsText | undefined {
  return methodOf(workflow, id) ? tell(workflow, states, branchTitles(workflow, [id]), version) : undefined;
}

/** The same for a figure of networks, by their titles. Tests of branches that nothing draws are told as branches too. */
export function figureMethodsText(
  workflow: Workflow,
  states: NodeStates,
  titles: ReadonlyMap<NodeId, string>,
  version: string,
): MethodsText | undefined {
  const series = new SeriesTeller(workflow, states, []);
  const beside = testsBeside(workflow, [...titles.keys()]).filter((id) => series.isReady(id));
  return tell(workflow, states, new Map([...titles, ...branchTitles(workflow, beside)]), version);
}
