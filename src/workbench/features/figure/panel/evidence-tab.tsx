import { useMemo, type ReactNode } from 'react';
import { useShallow } from 'zustand/react/shallow';
import { supportingSites } from '../../../../core/analysis/split-sites';
import type { Characters } from '../../../../core/blocks/characters';
import type { Network } from '../../../../core/blocks/network';
import { sideOf, type Splits } from '../../../../core/blocks/splits';
import { complement, membersOf } from '../../../../core/blocks/taxon-bits';
import { siteNameOf } from '../../../../core/characters/site-labels';
import { countOf, formatCount } from '../../../../core/phrases';
import { countBelow } from '../../../../core/sorted';
import { outputType } from '../../../../graph/workflow/topology';
import type { FigureInputs } from '../../../../recipes/describe/figure-data';
import { builtIn } from '../../../../recipes/default-steps';
import { branchFrom, tryAlternative } from '../../../../recipes/edits/alternatives';
import { splitsByKey } from '../../../../viewer/parts/split-keys';
import { USUAL_CLASSES } from '../../../../viewer/scene/figure/support-dots';
import { MOST_SITES } from '../../../../viewer/styling/chosen-data';
import { styleKeys, usualSettings } from '../../../../viewer/editing/stored-style';
import { CommandButton } from '../../../session/commands/command-controls';
import { useSession, useSessionState } from '../../../session/hooks';
import { Button } from '../../../ui/button';
import { setStyles } from '../../../session/figures/style-edits';
import { Check, Group, ListRow, SelectRow, SizeRow, type Options } from './controls';
import { supportAdvice } from './support-advice';

const CONFIDENCE: Options = [
  [undefined, 'Nothing'],
  ['width', 'Width'],
  ['shade', 'Shade'],
  ['both', 'Width and shade'],
];

const SUPPORT: Options = [
  [undefined, 'Numbers'],
  ['dots', 'Dots for classes'],
];

/** What stands behind the splits: their figures, their sites and their trees. */
export function EvidenceTab({ network, inputs }: { network?: Network; inputs: FigureInputs }): ReactNode {
  const { viewer, characters, trees } = inputs;
  const splits = network?.splits;
  const usual = usualSettings(inputs);
  const dots = useSessionState(({ workflow }) => workflow.styles.supportAs === 'dots');
  const lacking = (what: unknown, name: string): string | undefined =>
    what ? undefined : `This network has no ${name}.`;
  return (
    <>
      <Group title="Labels on splits">
        <Check label="Id" keys={['splitIds']} unavailable={lacking(splits, 'splits')} />
        <Check label="Weight" keys={['splitWeights']} unavailable={lacking(splits, 'splits')} />
        <Check
          label="Confidence"
          keys={['splitConfidences']}
          usual={dots || usual.splitConfidences}
          unavailable={lacking(splits?.confidences, 'confidences')}
        />
        <Check label="Interval" keys={['splitIntervals']} unavailable={lacking(splits?.intervals, 'intervals')} />
        <p className="help">The Look tab has their font, and shows them on selected edges only.</p>
      </Group>
      <Group title="Confidence">
        {splits?.confidences ? (
          <>
            <SelectRow label="Show as" keys={['confidenceAs']} options={CONFIDENCE} />
            <SizeRow
              label="Label from"
              keys={['leastConfidence']}
              range={[0, 100]}
              placeholder={String(usual.leastConfidence ?? 0)}
            />
            <SelectRow label="Label with" keys={['supportAs']} options={SUPPORT} />
            {dots && (
              <>
                <SizeRow
                  label="Dark from %"
                  keys={['strongSupport']}
                  range={[0, 100]}
                  placeholder={String(USUAL_CLASSES.strongSupport)}
                />
                <SizeRow
                  label="Pale from %"
                  keys={['fairSupport']}
                  range={[0, 100]}
                  placeholder={String(USUAL_CLASSES.fairSupport)}
                />
              </>
            )}
          </>
        ) : (
          <NoConfidences inputs={inputs} />
        )}
      </Group>
      {characters && (
        <Group title="Sites">
          <ListRow label="Show states" keys={[styleKeys.sites(viewer)]} placeholder="Sites: 12 40-43" />
          <Check label="On taxa only, not on inner nodes" keys={['hideInnerStates']} />
          {splits && <Support viewer={viewer} characters={characters} splits={splits} />}
        </Group>
      )}
      {trees && splits && (
        <Group title="Input trees">
          <ListRow label="Highlight" keys={[styleKeys.trees(viewer)]} placeholder={`Trees: 1-${trees.trees.length}`} />
          <p className="help">Marks the splits that are in any of these trees.</p>
        </Group>
      )}
    </>
  );
}

function NoConfidences({ inputs }: { inputs: FigureInputs }): ReactNode {
  const session = useSession();
  const { text, summarising, bootstraps } = useSessionState(
    useShallow(({ workflow }) => supportAdvice(workflow, inputs)),
  );
  const addConsensus = (id: string): void => {
    let layout: string | undefined;
    session.build((draft) => {
      const consensus = tryAlternative(draft, id, builtIn('ConsensusTree'));
      draft.styles.splitConfidences = true;
      layout = branchFrom(draft, consensus).find((node) => outputType(draft, node) === 'network');
      return consensus;
    });
    session.viewers.showAdded();
    session.viewers.activate(layout);
  };
  return (
    <>
      <p className="help">These splits have none. {text}</p>
      {bootstraps && <CommandButton id="bootstrap" text="Run a bootstrap" variant="plain" />}
      {summarising !== undefined && <Button onClick={() => addConsensus(summarising)}>Show the consensus tree</Button>}
    </>
  );
}

function Support({
  viewer,
  characters,
  splits,
}: {
  viewer: string;
  characters: Characters;
  splits: Splits;
}): ReactNode {
  const session = useSession();
  const keys = useSessionState(({ marked }) => marked.splits);
  const split = keys.size === 1 ? splitsByKey(splits).get([...keys][0]) : undefined;
  const sites = useMemo(() => {
    if (split === undefined) return undefined;
    const rows = new Map(characters.taxa.labels.map((name, row) => [name, row]));
    const { labels } = splits.taxa;
    const [one, other] = [sideOf(splits, split), complement(sideOf(splits, split), labels.length)].map((side) =>
      membersOf(side).flatMap((taxon) => rows.get(labels[taxon]) ?? []),
    );
    return supportingSites(characters, [one, other]);
  }, [characters, splits, split]);
  if (!sites) return <p className="help">Select one split to list the sites that support it.</p>;
  const all = [...sites.exact, ...sites.partial];
  const shown = all.slice(0, MOST_SITES).sort((a, b) => a - b);
  const named = (numbers: readonly number[]): string => {
    const { siteNumbers } = characters;
    return numbers
      .map((site) => siteNameOf(characters, siteNumbers ? countBelow(siteNumbers, site) : site - 1))
      .join(' ');
  };
  const list = (found: readonly number[], meaning: string): ReactNode =>
    found.length > 0 && (
      <div>
        <p className="help">
          {countOf(found.length, 'site')} {meaning}
        </p>
        <p className="style-sites" tabIndex={0}>
          {named(found)}
        </p>
      </div>
    );
  return (
    <div className="style-support" role="group" aria-label="Sites that support the split">
      {all.length === 0 && <p className="help">No single site separates the two sides of the selected split.</p>}
      {list(sites.exact, 'with one state on each side of the selected split:')}
      {list(sites.partial, 'with no state on both sides, but with gaps, unknown or further states:')}
      {all.length > 0 && (
        <Button onClick={() => setStyles(session, { [styleKeys.sites(viewer)]: named(shown) })}>
          {all.length > MOST_SITES ? `Show the states of ${formatCount(MOST_SITES)}` : 'Show their states'}
        </Button>
      )}
    </div>
  );
}
