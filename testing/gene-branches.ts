// An analysis with a branch for each gene, as people wire by hand and as 0.2.0 saved.
import { nodesGiving } from '../src/graph/workflow/topology';
import type { Workflow } from '../src/graph/workflow/workflow';
import { builtIn } from '../src/recipes/default-steps';
import { stabilize } from '../src/recipes/edits/alternatives';
import { append } from '../src/recipes/edits/append';
import { drawFrom, replaceMethod } from '../src/recipes/edits/chains';
import { joinAll } from '../src/recipes/edits/gene-series';
import { newColumn } from '../src/recipes/edits/placement';
import { edited, nodesOf, workflowFor } from './workflows';

export const geneBranches = (...files: { name: string; text: string }[]): Workflow =>
  edited(workflowFor(...files), (draft) => {
    const title = (layout: string, text: string) => ((draft.nodes[layout].title = text), layout);
    for (const id of nodesOf(draft, 'NeighborNet')) replaceMethod(draft, id, builtIn('BioNJ'));
    const genes = nodesGiving(draft, 'network').map((id, at) => title(id, files[at].name.replace(/\.\w+$/, '')));
    const joined = (name, inputs, step, text) => {
      const id = joinAll(draft, name, nodesOf(draft, inputs));
      draft.nodes[id].position.x = newColumn(draft).x;
      return title(drawFrom(draft, append(draft, id, step)).at(-1)!, text);
    };
    const consensus = joined('MergeTrees', 'BioNJ', builtIn('ConsensusNetwork', { Threshold: 0.2 }), 'Consensus');
    stabilize(draft, [
      joined('Concatenate', 'Characters', builtIn('UncorrectedP'), 'Concatenated'),
      consensus,
      ...genes,
    ]);
  });
