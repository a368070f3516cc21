import type { TrackChoices } from '../../session/tracks/choices';
import type { MenuItem } from '../../ui/menu';
import type { TestTracks, ViewerTracks } from './use-tracks';

const toggled = (list: readonly string[], name: string): string[] =>
  list.includes(name) ? list.filter((other) => other !== name) : [...list, name];

/** The usual tracks, and then a section for each test, which lists its figures once it is turned on. */
export function trackMenu(
  { usual, tests }: ViewerTracks,
  choices: TrackChoices,
  change: (changes: Partial<TrackChoices>) => void,
): MenuItem[][] {
  const itemsOf = ({ id, title, figures, shown }: TestTracks): MenuItem[] => {
    const choose = (chosen: string[] | undefined): void => change({ tests: { ...choices.tests, [id]: chosen } });
    const isOn = choices.tests[id] !== undefined;
    if (figures.length === 0) return [{ label: title, checked: isOn, run: () => choose(isOn ? undefined : []) }];
    return figures.map((figure) => {
      const chosen = toggled(shown, figure);
      return {
        label: figure === title ? title : `${title}: ${figure}`,
        checked: shown.includes(figure),
        run: () => choose(chosen.length > 0 ? chosen : undefined),
      };
    });
  };
  const own = usual.map((name) => ({
    label: name,
    checked: !choices.off.includes(name),
    run: () => change({ off: toggled(choices.off, name) }),
  }));
  const heatMap = {
    label: 'Conflicting splits',
    checked: choices.heatMap,
    run: () => change({ heatMap: !choices.heatMap }),
  };
  return [[...own, heatMap], ...tests.map(itemsOf)];
}
