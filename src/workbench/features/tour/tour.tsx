import type { ReactNode } from 'react';
import { useSessionState } from '../../session/hooks';
import { onUse } from '../../ui/on-use';
import { useTourStep } from './progress';

const TourCard = onUse(async () => (await import('./tour-card')).TourCard);

/** Someone who may only look cannot do what the tour shows, so it waits for an analysis that they can edit. */
export function Tour(): ReactNode {
  const { step } = useTourStep();
  const locked = useSessionState(({ lock }) => lock !== undefined);
  return step !== undefined && !locked && <TourCard step={step} />;
}
