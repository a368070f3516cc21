import { CircleDashed, Paintbrush, Palette } from 'lucide-react';
import { figureInputs } from '../../../recipes/describe/figure-data';
import { styleKeys } from '../../../viewer/styling/keys';
import { when, type Commands } from '../../session/commands/command';
import { currentViewer } from '../../session/viewers/open-viewers';
import { defaultStyles, replacingGeneral, saveDefaultStyles, setStyles } from '../../session/figures/style-edits';
import { toast } from '../../ui/toast';

export const figureCommands: Commands = (session) => {
  const { workflow, states, side } = session.state;
  const viewer = currentViewer(session.state);
  const traits = (viewer === undefined ? undefined : figureInputs(workflow, states, viewer).traits?.traits) ?? [];
  const open = side === 'style';
  return [
    {
      id: 'style',
      label: 'Style the figure',
      icon: Paintbrush,
      checked: open,
      run: () => (open ? session.panes.closeSide() : session.panes.showStyle(session.state.styleTab)),
    },
    ...traits.map(({ name }) => ({
      id: `color-by-${name}`,
      label: `Colour by ${name}`,
      icon: Palette,
      checked: workflow.styles.colorBy === name,
      run: () => setStyles(session, { colorBy: workflow.styles.colorBy === name ? undefined : name }),
    })),
    {
      id: 'support-dots',
      label: 'Show support as dots for classes',
      checked: workflow.styles.supportAs === 'dots',
      run: () => setStyles(session, { supportAs: workflow.styles.supportAs === 'dots' ? undefined : 'dots' }),
    },
    ...traits.map(({ name }) => {
      const checked = workflow.styles[styleKeys.ring(name)] !== undefined;
      const places = traits.map((trait) => Number(workflow.styles[styleKeys.ring(trait.name)]) || 0);
      return {
        id: `ring-of-${name}`,
        label: `Show ${name} as a ring or strip`,
        icon: CircleDashed,
        checked,
        run: () => setStyles(session, { [styleKeys.ring(name)]: checked ? undefined : Math.max(...places) + 1 }),
      };
    }),
    {
      id: 'save-default-style',
      label: 'Save this style as my default',
      run: () => {
        saveDefaultStyles(workflow.styles);
        toast.success('Saved in this browser. “Use default” gives any analysis these fonts, nodes and edges.');
      },
    },
    {
      id: 'apply-default-style',
      label: 'Use my default style',
      run: () => setStyles(session, replacingGeneral(defaultStyles())),
    },
    {
      id: 'reset-style',
      label: 'Reset fonts, nodes and edges',
      run: when(
        Object.keys(replacingGeneral({})).some((key) => workflow.styles[key] !== undefined),
        () => setStyles(session, replacingGeneral({})),
      ),
    },
  ];
};
