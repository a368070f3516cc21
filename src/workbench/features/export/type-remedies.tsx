import type { ReactNode } from 'react';
import { legibleWidth, typeBelowFloor, WIDTH_RANGE } from '../../../viewer/export/formats';
import type { Sheet } from '../../../viewer/export/sheet';
import { Button } from '../../ui/button';
import { panelCount, type ExportChoice } from '../../session/figures/export-requests';
import type { ExportSettings } from '../../session/figures/export-settings';

interface TypeRemediesProps {
  readonly sheet: Sheet;
  readonly subject: ExportChoice;
  readonly settings: ExportSettings;
  readonly onChange: (changes: Partial<ExportSettings>) => void;
}

/** The changes of settings that make names larger, while they would print too small. */
export function TypeRemedies({ sheet, subject, settings, onChange }: TypeRemediesProps): ReactNode {
  if (typeBelowFloor(sheet, settings.width ?? undefined) === undefined) return null;
  const [width, networks] = [legibleWidth(sheet), settings.allNetworks && subject.all.length > 1];
  const remedies: [applies: boolean, label: string, changes: Partial<ExportSettings>][] = [
    [!settings.numbered, 'Number them', { numbered: true }],
    [panelCount(subject, settings.allNetworks) > 1 && settings.columns > 0, 'Arrange automatically', { columns: 0 }],
    [networks && settings.oneScale, 'Give each its own scale', { oneScale: false }],
    [width <= WIDTH_RANGE[1], `Widen to ${width} mm`, { width }],
    [networks && !subject.added?.length, `Export only ${subject.current.caption}`, { allNetworks: false }],
  ];
  return (
    <div className="export-remedies" role="group" aria-label="For larger names">
      <span>For larger names:</span>
      {remedies.map(
        ([applies, label, changes]) =>
          applies && (
            <Button key={label} onClick={() => onChange(changes)}>
              <span className="truncate">{label}</span>
            </Button>
          ),
      )}
    </div>
  );
}
