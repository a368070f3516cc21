import { expect, it } from 'vitest';
import { FIVE_TAXA, openAnalysis } from '../../../../../testing/session';
import { workflowFor } from '../../../../../testing/workflows';
import { outputType } from '../../../../graph/workflow/topology';
import { figureInputs } from '../../../../recipes/describe/figure-data';
import { currentViewer } from '../../../session/viewers/open-viewers';
import { supportAdvice } from './support-advice';

async function adviceFor(text: string) {
  const { state } = await openAnalysis(workflowFor({ name: 'data', text }));
  const advice = supportAdvice(state.workflow, figureInputs(state.workflow, state.states, currentViewer(state)));
  return { ...advice, summarising: advice.summarising && outputType(state.workflow, advice.summarising) };
}

it('advises a bootstrap only for an alignment, and a consensus for a sample of trees', async () => {
  const tree = '((a:1,b:1):1,(c:1,d:1):1,e:1);\n';
  expect(await adviceFor(FIVE_TAXA.text)).toEqual({ text: 'A bootstrap gives them some.', bootstraps: true });
  expect(await adviceFor(tree.repeat(3))).toEqual({
    text: expect.stringMatching(/^ConsensusTree .* 3 trees/),
    summarising: 'splits',
  });
  expect(await adviceFor(tree)).toEqual({ text: expect.stringContaining('needs an alignment') });
});
