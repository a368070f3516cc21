import {
  Eye,
  EyeOff,
  FlipHorizontal2,
  FlipVertical2,
  RedoDot,
  RefreshCcw,
  RotateCcw,
  RotateCw,
  UndoDot,
} from 'lucide-react';
import { canHide, incompatibleWith, splitsAmong } from '../../../../viewer/editing/hide';
import { flipView, rotateView, straightenView } from '../../../../viewer/editing/reorient';
import { hingeOf, mayTurn, turnSplit } from '../../../../viewer/editing/turn';
import { hasGraphEdits, viewKey, viewKeysIn } from '../../../../viewer/editing/view-edits';
import { splitKeys } from '../../../../viewer/parts/split-keys';
import { when, type Command, type Commands } from '../../../session/commands/command';
import { viewerHandle } from '../../../session/viewers/viewer-handle';
import { toast } from '../../../ui/toast';

/** In degrees. */
const ROTATION_STEP = 15;
const TURN_STEP = 5;

export const arrangeCommands: Commands = (session) => {
  const { marked } = session.state;
  const { id, network, edits, change } = viewerHandle(session);
  const rotate = (degrees: number): Command['run'] =>
    when(network, () => change((all) => rotateView(all, id, degrees)));
  const flip = (axis: 'x' | 'y'): Command['run'] => when(network, () => change((all) => flipView(all, id, axis)));
  const [split] = marked.splits;
  const turnable = network && marked.splits.size === 1 && !hasGraphEdits(edits) && mayTurn(network, split);
  const turn = (degrees: number): Command['run'] =>
    when(turnable, () => {
      if (network && hingeOf(network, split)) change((all) => turnSplit(all, id, split, degrees));
      else toast.info('This split cannot be turned: it is not drawn as one band of parallel edges.');
    });
  const reset = (): void => {
    change((settings) => {
      straightenView(settings, id);
      for (const key of viewKeysIn(settings, id, ['turn', 'moved'])) delete settings[key];
    });
    session.requests.next('fit-network');
  };
  return [
    { id: 'rotate-left', label: 'Rotate left', icon: RotateCcw, keys: ['['], run: rotate(-ROTATION_STEP) },
    { id: 'rotate-right', label: 'Rotate right', icon: RotateCw, keys: [']'], run: rotate(ROTATION_STEP) },
    { id: 'flip', label: 'Flip left to right', icon: FlipHorizontal2, keys: ['X'], run: flip('x') },
    { id: 'flip-vertically', label: 'Flip upside down', icon: FlipVertical2, keys: ['Y'], run: flip('y') },
    { id: 'turn-split-left', label: 'Turn the split left', icon: UndoDot, keys: [','], run: turn(-TURN_STEP) },
    { id: 'turn-split-right', label: 'Turn the split right', icon: RedoDot, keys: ['.'], run: turn(TURN_STEP) },
    {
      id: 'reset-view',
      label: edits.moves.length > 0 ? 'Reset rotation, angles and vertices' : 'Reset rotation and angles',
      icon: RefreshCcw,
      run: when(network, reset),
    },
  ];
};

/** These change only the picture. */
export const hidingCommands: Commands = (session) => {
  const { marked } = session.state;
  const { id, network, settings, edits, change, remove } = viewerHandle(session);
  const splits = canHide(network) && !hasGraphEdits(edits) ? network.splits : undefined;
  const chosen = network ? splitsAmong(network, marked.splits) : [];
  const hide = (keysIn: (all: NonNullable<typeof splits>) => readonly string[], ifNone: string): Command['run'] =>
    when(splits && chosen.length, () => {
      const keys = splits ? keysIn(splits) : [];
      if (keys.length === 0) return toast.info(ifNone);
      change((all) => keys.forEach((key) => (all[viewKey(id, 'hidden', key)] = true)));
      if (marked.splits.has(keys[0])) return session.selection.unmark();
      return session.requests.next('fit-network');
    });
  const redraw = (): void => {
    remove(viewKeysIn(settings, id, ['hidden']));
    session.requests.next('fit-network');
  };
  return [
    {
      id: 'hide-splits',
      label: 'Hide the selected splits',
      icon: EyeOff,
      run: hide((all) => chosen.map((split) => splitKeys(all)[split]), 'No split is selected.'),
    },
    {
      id: 'hide-other-splits',
      label: 'Hide all other splits',
      run: hide((all) => splitKeys(all).filter((key) => !marked.splits.has(key)), 'All splits are selected.'),
    },
    {
      id: 'hide-incompatible-splits',
      label: 'Hide incompatible splits',
      run: hide((all) => incompatibleWith(all, chosen), 'No other split is incompatible with the selection.'),
    },
    { id: 'redraw-splits', label: 'Redraw all splits', icon: Eye, run: when(edits.hidden.length, redraw) },
  ];
};
