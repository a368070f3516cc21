const PANES = '.header, .canvas, .side-panel, .details, .viewer';

/** What to focus in a pane, the best first. */
const ENTRIES = [
  '.react-flow__node.selected',
  '.react-flow__node-method',
  '.viewer-body [tabindex="0"]',
  ':is(.node-form, .details-body) :is(input, select, textarea, [contenteditable=true], [tabindex="0"]):not(:disabled)',
  ':is(a, button, input, select):not(:disabled)',
];

/** Moves the keyboard on by one pane, or back by one. */
export function focusNextPane(step: 1 | -1): void {
  const panes = [...document.querySelectorAll(PANES)].filter((pane) => pane.clientWidth > 0);
  const current = panes.findIndex((pane) => pane.contains(document.activeElement));
  const next = panes.at((Math.max(current, 0) + step) % panes.length);
  ENTRIES.map((entry) => next?.querySelector<HTMLElement>(entry))
    .find(Boolean)
    ?.focus();
}
