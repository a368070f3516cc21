import { isTyping, isWithin, LISTS, matchesKeys } from '../../ui/keys';
import { toast } from '../../ui/toast';

const LEAVING = ['Escape', 'Tab', 'F6'];
const NOTICE = 'stray-keys';

const takesKeys = (event: Event): boolean => isTyping(event) || isWithin(event, LISTS);
const isGone = (field: Element): boolean => field.getClientRects().length === 0 || field.matches(':disabled');

/**
 * A field may vanish under the hands of someone who goes on typing, as when a coauthor removes its node. Those keys
 * reach nothing, until a click or a key that would have left the field.
 */
export function catchStrayKeys(signal: AbortSignal): void {
  let field: Element | null = null;
  const enter = (event: Event): void => {
    if (takesKeys(event) && event.target === document.activeElement) field = document.activeElement;
  };
  const leave = (): void => {
    if (field && isGone(field)) toast.dismiss(NOTICE);
    field = null;
  };
  const onKey = (event: KeyboardEvent): void => {
    if (LEAVING.includes(event.key) || matchesKeys(event, 'Mod+K')) return leave();
    // An Enter that only breaks the line is followed by an input event.
    if (takesKeys(event)) return event.key === 'Enter' ? leave() : enter(event);
    if (!field || !isGone(field) || matchesKeys(event, 'Mod+S') || matchesKeys(event, 'Mod+O')) return;
    event.stopImmediatePropagation();
    // The browser keeps its own keys, such as those that reload.
    const plain = !event.ctrlKey && !event.metaKey && !event.altKey && /^(.|Enter|Backspace|Delete)$/u.test(event.key);
    if (!plain && !['Mod+A', 'Mod+V', 'Mod+X'].some((keys) => matchesKeys(event, keys))) return;
    event.preventDefault();
    toast('The field that you were typing in has closed', {
      id: NOTICE,
      description: 'Click, or press Esc, to go on.',
    });
  };
  const early = { capture: true, signal };
  // A click on an option moves the focus to its list, and back to the field, just before both close. That is no typing.
  let clickedAway: Element | null = null;
  const onPress = ({ target }: Event): void => {
    if (field?.contains(target as Node)) return;
    clickedAway = field;
    leave();
  };
  addEventListener('focusin', (event) => isTyping(event) && event.target !== clickedAway && enter(event), early);
  addEventListener('input', enter, early);
  addEventListener('pointerdown', onPress, early);
  addEventListener('keydown', onKey, early);
}
