import { Copy, EyeOff, LocateFixed, Move, Pencil, Type } from 'lucide-react';
import { isBootstrapped } from '../../../../recipes/describe/figure-data';
import { movedLabelKeys } from '../../../../viewer/editing/reorient';
import { styleKeys, usualSettings } from '../../../../viewer/editing/stored-style';
import { SPLIT_FIGURES } from '../../../../viewer/styling/style';
import { readSettings, type Settings } from '../../../../viewer/styling/settings';
import { when, type Command, type Commands } from '../../../session/commands/command';
import { copyText } from '../../../ui/copy-text';
import { figureSwitches, hasFigure } from '../../../session/viewers/chosen-figures';
import { editLabel } from '../editing/edit-label';
import { labelsOf, labelText, moveLabel, NUDGES, subjectOf, textKeys, writeLabel } from '../editing/labels';
import { liveView } from '../../../session/viewers/live-views';
import { openViewers } from '../../../session/viewers/open-viewers';
import { VIEWER_KEYS } from '../../../session/viewers/viewer-keys';
import { viewerHandle } from '../../../session/viewers/viewer-handle';

const FIGURE_NAMES = {
  splitIds: 'id',
  splitWeights: 'weight',
  splitConfidences: 'confidence',
  splitIntervals: 'interval',
};

export const labelCommands: Commands = (session) => {
  const { marked, tool } = session.state;
  const viewer = viewerHandle(session);
  const { id, network, settings: current, change, remove } = viewer;
  const subject = network && subjectOf(marked);
  const keys = subject?.names ?? [];
  const resetKeys = (name: string): string[] =>
    subject?.kind === 'taxon'
      ? (['label', 'hidden', 'taxonLabels'] as const).map((field) => styleKeys.taxon(name, field))
      : textKeys(id, subject?.kind ?? 'part', name);
  const changed = keys.flatMap(resetKeys).filter((key) => key in current);
  const hide = (): void =>
    change((settings) => {
      for (const key of keys) {
        if (subject?.kind === 'taxon') settings[styleKeys.taxon(key, 'hidden')] = true;
        else writeLabel(settings, resetKeys(key), '');
      }
    });
  const usual: Settings = usualSettings({
    bootstrapped: isBootstrapped(session.state.workflow, session.state.states, id),
  });
  const toggle = (key: string, on: unknown, applies: unknown = network): Pick<Command, 'checked' | 'run'> => {
    const checked = (current[key] ?? usual[key]) === on;
    const isUsual = checked ? usual[key] === undefined : usual[key] === on;
    return {
      checked,
      run: when(applies || (network && checked), () =>
        isUsual ? remove([key]) : change((all) => (all[key] = !checked && on)),
      ),
    };
  };
  const switchesOf = subject ? figureSwitches(viewer, marked, { ...usual, ...readSettings(current) }) : () => [];
  const taxa = [...marked.taxa];
  const idsKey = (name: string): string => styleKeys.taxon(name, 'taxonLabels');
  const showsIds = taxa.length > 0 && taxa.every((name) => (current[idsKey(name)] ?? current.taxonLabels) === 'ids');
  const toggleIds = (): void =>
    change((settings) => {
      for (const name of taxa) {
        if (!showsIds && settings[styleKeys.taxon(name, 'hidden')]) delete settings[styleKeys.taxon(name, 'hidden')];
        if (showsIds === (current.taxonLabels === 'ids')) settings[idsKey(name)] = showsIds ? 'names' : 'ids';
        else delete settings[idsKey(name)];
      }
    });
  const nudge = ([x, y]: readonly [number, number]): void =>
    change((settings) => {
      for (const placed of subject ? labelsOf(liveView(id), subject) : []) moveLabel(settings, id, placed, { x, y });
    });
  // A style holds for all viewers.
  const networks = openViewers(session.state).map((each) => session.result(each, 'network'));
  const moved = movedLabelKeys(current, id);
  return [
    {
      id: 'copy-label',
      label: keys.length > 1 ? 'Copy the labels' : 'Copy the label',
      icon: Copy,
      run: subject && (() => void copyText('the text', labelText(session, id, subject).join('\n'))),
    },
    {
      id: 'edit-label',
      label: 'Edit the label…',
      icon: Pencil,
      ...VIEWER_KEYS['edit-label'],
      run: subject && (() => editLabel(session, id, subject)),
    },
    {
      id: 'hide-label',
      label: keys.length > 1 ? 'Hide the labels' : 'Hide the label',
      icon: EyeOff,
      run: when(subject, hide),
    },
    {
      id: 'restore-label',
      label: subject?.kind === 'taxon' ? 'Show the name' : 'Restore the label',
      icon: Type,
      run: when(changed.length, () => remove(changed)),
    },
    { id: 'show-taxon-ids', label: 'Show taxon ids', ...toggle('taxonLabels', 'ids') },
    {
      id: 'label-taxon-ids',
      label: taxa.length > 1 ? 'Show the ids of these taxa' : 'Show the id of this taxon',
      needs: 'selected taxa',
      checked: showsIds,
      run: when(network && taxa.length, toggleIds),
    },
    ...SPLIT_FIGURES.flatMap((figure) => {
      const name = FIGURE_NAMES[figure];
      const switches = switchesOf(figure);
      const checked = switches.length > 0 && switches.every(({ key, usual: on }) => (current[key] ?? on) === true);
      const flip = (): void =>
        change((settings) => {
          for (const { key, usual: on } of switches) {
            if (on === checked) settings[key] = !checked;
            else delete settings[key];
          }
        });
      return [
        {
          id: `show-split-${name}s`,
          label: `Show split ${name}s`,
          needs: `a network whose splits have ${name}s`,
          ...toggle(
            figure,
            true,
            networks.some((each) => each?.splits && hasFigure(each, figure)),
          ),
        },
        {
          id: `label-${name}s`,
          label: switches.length > 1 ? `Show the ${name}s of these edges` : `Show the ${name} of this edge`,
          needs: `selected splits that have ${name}s`,
          checked,
          run: when(switches.length, flip),
        },
      ];
    }),
    ...(['left', 'right', 'up', 'down'] as const).map((way) => ({
      id: `move-label-${way}`,
      label: `Move the label ${way}`,
      icon: Move,
      ...VIEWER_KEYS[`move-label-${way}`],
      run: when(subject && tool !== 'vertices', () => nudge(NUDGES[way])),
    })),
    {
      id: 'reset-labels',
      label: 'Reset label positions',
      icon: LocateFixed,
      run: when(moved.length, () => remove(moved)),
    },
  ];
};
