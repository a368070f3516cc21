// The non-negative least-squares weights of all splits of a cycle.
//
// Distances that are circular already have them in closed form. Otherwise the active-set search starts from the trivial
// splits and a tree's, and on real data ends with two to four splits for each taxon. If its arcs come to cross too densely, the dual
// iteration has a turn, and the search finishes from the better of the two.
import { onMachine, type Machine } from '../../../kernels/machine';
import { subtask, type Task } from '../../../task';
import { arcBetween, type WeightedArcs } from '../arcs';
import { approach, atZero, BOLD, CAUTIOUS, descend, searchActiveSet, type Search } from './active-set';
import { sumOfSquaresAt, type Problem } from './problem';
import { Solver } from './solver';

/** For an iterative solve whose start is far off. */
const START_SLACK = 1e-3;
/** How many solves a search needs is not known ahead, so each is shown as this share of what remains. */
const PROGRESS_PER_SOLVE = 0.06;

function finishDense(solver: Solver, reached: WeightedArcs, task: Task): Search {
  const { problem } = solver;
  const dual = searchActiveSet(solver, solver.dualWeights(task), () => true);
  if (dual.optimal) return dual;
  const settled = descend(solver, dual, { ...BOLD, slack: START_SLACK });
  return searchActiveSet(
    solver,
    sumOfSquaresAt(problem, settled) < sumOfSquaresAt(problem, reached) ? settled : reached,
  );
}

function searchOn(machine: Machine, problem: Problem, likely: readonly number[], task: Task): Search {
  const { n } = problem;
  let shown = 0;
  const solver = new Solver(machine, problem, () => task.progress((shown += PROGRESS_PER_SOLVE * (1 - shown))));
  const exact = solver.closedForm();
  if (exact) return { ...exact, optimal: true };

  const isDense = (arcs: Int32Array): boolean => solver.isDense(arcs);
  const trivial = Array.from({ length: n }, (_, gap) => arcBetween(gap, (gap + 1) % n, n));
  const arcs = Int32Array.from(new Set([...trivial, ...likely]));
  const start = descend(solver, atZero(problem.precisions ? arcs : approach(solver, arcs)), {
    ...BOLD,
    slack: START_SLACK,
  });
  const search = searchActiveSet(solver, start, isDense);
  if (search.optimal || !isDense(search.arcs)) return search;
  const beforeDual = shown;
  shown += (1 - shown) / 2;
  return finishDense(solver, search, subtask(task, beforeDual, shown));
}

/** `likely` are arcs to try first. They change the time taken, and not the result. */
export function circularWeights(problem: Problem, likely: readonly number[], task: Task): Search {
  task.progress(0);
  return onMachine((machine) => searchOn(machine, problem, likely, task));
}

/** The least-squares weights of these arcs alone, from weights that are close. */
export function refit(problem: Problem, start: WeightedArcs): WeightedArcs {
  return onMachine((machine) => descend(new Solver(machine, problem, () => undefined), start, CAUTIOUS));
}
