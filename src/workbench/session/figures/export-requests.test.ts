import { expect, test, vi } from 'vitest';
import { openAnalysis, pickMethod, runCommand } from '../../../../testing/session';
import { disconnect } from '../../../graph/workflow/edits';
import { openViewers } from '../viewers/open-viewers';
import { fileOptions, nameOf, printedTitle, sheetRequest, subjectOf } from './export-requests';
import { readSettings, rememberSettings } from './export-settings';

const USUAL = readSettings();
const captions = ({ drawings }) => drawings.map(({ caption }) => caption);

async function twoViewers() {
  const session = await openAnalysis();
  session.edit((draft) => void (draft.title = 'Five'));
  await runCommand(session, 'alternative');
  await pickMethod(session, 'BioNJ');
  session.viewers.activate(openViewers(session.state)[1]);
  return session;
}

test('a figure has all open networks, or the one last used, which then names the file', async () => {
  const choice = subjectOf((await twoViewers()).state);
  expect(captions(sheetRequest(choice, USUAL, ''))).toEqual(['NeighborNet', 'BioNJ']);
  expect(captions(sheetRequest(choice, { ...USUAL, allNetworks: false }, ''))).toEqual(['BioNJ']);
  expect([nameOf(choice, true), nameOf(choice, false)]).toEqual(['Five', 'Five · BioNJ']);
});

test('a viewer without a network is named, and not left out in silence', async () => {
  const session = await twoViewers();
  const [first] = openViewers(session.state);
  session.edit((draft) => disconnect(draft, { from: draft.nodes[first].wires.splits, to: first, slot: 'splits' }));
  await expect.poll(() => subjectOf(session.state)?.unfinished).toHaveLength(1);
  expect(subjectOf(session.state).all).toHaveLength(1);
});

test('a figure is cropped only if every panel is in view, and then has no common scale', async () => {
  const choice = subjectOf((await twoViewers()).state);
  const settings = { ...USUAL, visibleOnly: true, oneScale: true };
  const inView = (count) => {
    const all = choice.all.map((drawing, index) => ({ ...drawing, region: index < count ? {} : undefined }));
    const { drawings, oneScale } = sheetRequest({ ...choice, all }, settings, '');
    return { cropped: drawings.filter(({ region }) => region).length, oneScale };
  };
  expect(inView(2)).toEqual({ cropped: 2, oneScale: false });
  expect(inView(1)).toEqual({ cropped: 0, oneScale: true });
});

test('a clear background is asked only of a format that can have one', () => {
  const clear = (format) => fileOptions({ ...USUAL, format, transparent: true }).transparent;
  expect(['png', 'jpeg'].map(clear)).toEqual([true, false]);
});

test('a typed title and the visible region stay with their analysis, and the width goes on to the next', async () => {
  const stored = new Map();
  vi.stubGlobal('localStorage', { getItem: (key) => stored.get(key) ?? null, setItem: stored.set.bind(stored) });
  const [one, other] = [await openAnalysis(), await openAnalysis()];
  rememberSettings(one, { ...USUAL, width: 85, visibleOnly: true, allNetworks: false });
  expect(readSettings(one)).toEqual({ ...USUAL, width: 85, visibleOnly: true });
  expect(readSettings(other)).toEqual({ ...USUAL, width: 85 });
  const choice = subjectOf(one.state);
  one.edit((draft) => void (draft.styles[choice.titleKey] = 'Figure 2'));
  expect([one, other].map(({ state }) => printedTitle(state, choice))).toEqual(['Figure 2', choice.title]);
});
