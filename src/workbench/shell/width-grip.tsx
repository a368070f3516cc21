import { useRef, type ReactNode } from 'react';

interface WidthGripProps {
  readonly label: string;
  readonly width: number;
  readonly least: number;
  readonly most: number;
  /** Without a width, the pane is to have its usual one again. */
  readonly onChange: (width?: number) => void;
}

const KEY_STEPS: Readonly<Record<string, number>> = { ArrowLeft: -24, ArrowRight: 24 };

/** The right edge of a pane whose width is in pixels, and so stays as it is when other panes come and go. */
export function WidthGrip({ label, width, least, most, onChange }: WidthGripProps): ReactNode {
  const origin = useRef(0);
  const resize = (wanted: number): void => onChange(Math.round(Math.max(least, Math.min(most, wanted))));
  return (
    <div
      className="separator grip"
      role="separator"
      tabIndex={0}
      aria-label={label}
      aria-orientation="vertical"
      aria-valuenow={width}
      aria-valuemin={least}
      aria-valuemax={most}
      onPointerDown={({ currentTarget, pointerId, clientX }) => {
        origin.current = clientX - width;
        currentTarget.setPointerCapture(pointerId);
      }}
      onPointerMove={({ currentTarget, pointerId, clientX }) =>
        currentTarget.hasPointerCapture(pointerId) && resize(clientX - origin.current)
      }
      onDoubleClick={() => onChange()}
      onKeyDown={(event) => {
        if (!(event.key in KEY_STEPS)) return;
        event.preventDefault();
        resize(width + KEY_STEPS[event.key]);
      }}
    />
  );
}
