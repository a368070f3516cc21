import { useEffect, useLayoutEffect, useRef, type ReactNode } from 'react';
import { isTyping } from '../../ui/keys';
import { Button } from '../../ui/button';
import { useNarrowWindow } from '../../ui/narrow-window';
import { endTour, showTourStep } from './progress';
import './tour.css';

/** Each points at the button of a command. */
const STEPS = [
  {
    command: 'open',
    title: 'Open your own data',
    text: 'Press Open, or drop a file anywhere on the page: an alignment, distances, trees or a SplitsTree file. Your data stays on this device unless you share the analysis.',
  },
  {
    command: 'alternative',
    title: 'Change a step, and the network follows',
    text: 'Each box in the graph is a step: select one to change its settings, or press its + to add another. Try an alternative draws a second network beside the first.',
  },
  {
    command: 'style',
    title: 'Style and export the figure',
    text: 'Style sets colours, labels and support values. File › Export the figure then gives you a PDF, an SVG or a PNG.',
  },
];

const MARGIN = 10;

/** Keeps the card below a command's button, which moves when the window or a pane changes size. */
function pointAt(card: HTMLElement, command: string): (() => void) | undefined {
  const button = document.querySelector(`[data-command=${command}]`);
  if (!button) return undefined;
  const place = (): void => {
    const { left, width, bottom } = button.getBoundingClientRect();
    const centre = left + width / 2;
    const x = Math.max(MARGIN, Math.min(centre - card.offsetWidth / 2, innerWidth - card.offsetWidth - MARGIN));
    card.style.translate = `${Math.round(x)}px ${Math.round(bottom + MARGIN)}px`;
    card.style.setProperty('--arrow', `${centre - x}px`);
  };
  const observer = new ResizeObserver(place);
  observer.observe(button.closest('.toolbar') ?? document.body);
  button.toggleAttribute('data-toured', true);
  place();
  return () => {
    observer.disconnect();
    button.removeAttribute('data-toured');
  };
}

export function TourCard({ step }: { step: number }): ReactNode {
  const { command, title, text } = STEPS[step];
  const last = step === STEPS.length - 1;
  const card = useRef<HTMLElement>(null);
  // The buttons are made anew when the panes are rearranged.
  const narrow = useNarrowWindow();
  useLayoutEffect(() => pointAt(card.current as HTMLElement, command), [command, narrow]);
  useEffect(() => {
    // The card loads late, and must not interrupt someone who has begun to work.
    if (!document.activeElement?.matches('input, textarea, [role=dialog] *, [role=menu] *, main *'))
      card.current?.focus();
    const onKey = (event: KeyboardEvent): void => {
      if (event.key === 'Escape' && !event.defaultPrevented && !isTyping(event)) endTour();
    };
    addEventListener('keydown', onKey);
    return () => removeEventListener('keydown', onKey);
  }, []);
  return (
    <section ref={card} className="tour" aria-label="Tour" tabIndex={-1}>
      <div aria-live="polite">
        <h2>{title}</h2>
        <p>{text}</p>
      </div>
      <footer>
        <span className="muted">
          {step + 1} of {STEPS.length}
        </span>
        {!last && (
          <Button variant="quiet" onClick={endTour}>
            Skip the tour
          </Button>
        )}
        <Button variant="primary" onClick={last ? endTour : () => showTourStep(step + 1)}>
          {last ? 'Done' : 'Next'}
        </Button>
      </footer>
    </section>
  );
}
