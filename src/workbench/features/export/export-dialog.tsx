import { ClipboardCopy, Printer } from 'lucide-react';
import { useCallback, useEffect, useMemo, useState, type ReactNode } from 'react';
import { describeFailure } from '../../../core/errors';
import { formatCount, listNames } from '../../../core/phrases';
import { FIGURE_FORMATS, paperSize, pixelSize, typeBelowFloor, typeSize } from '../../../viewer/export/formats';
import { floorOf } from '../../../viewer/export/layout/drawing';
import type { Sheet } from '../../../viewer/export/sheet';
import type { ShownView } from '../../session/figures/shown-view';
import { setStyles } from '../../session/figures/style-edits';
import { useSession } from '../../session/hooks';
import { useOutcome } from '../../session/use-call';
import { Alert } from '../../ui/alert';
import { Button } from '../../ui/button';
import { Modal } from '../../ui/modal';
import { copyPicture } from './clipboard';
import { pictureOf, printFigure, saveFigure, type Order } from './deliver';
import { ExportFields } from './export-fields';
import { figurePool } from '../../session/workers/figure-pool';
import {
  fileOptions,
  nameOf,
  printedTitle,
  sheetRequest,
  subjectOf,
  subjectOfView,
  type ExportChoice,
} from '../../session/figures/export-requests';
import { readSettings, rememberSettings, type ExportSettings } from '../../session/figures/export-settings';
import { viewPanelsOf, type ViewPanel } from '../../session/figures/view-panels';
import { SeriesFields } from './series-fields';
import { TypeRemedies } from './type-remedies';
import { useSeriesExport, withSeries } from './use-series-export';
import './export.css';

interface ExportDialogProps {
  readonly onClose: () => void;
  readonly view?: ShownView;
  /** Whether to start without the other viewers' networks. */
  readonly alone?: boolean;
}

export function ExportDialog({ onClose, view, alone }: ExportDialogProps): ReactNode {
  const session = useSession();
  const [subject] = useState(() => (view ? subjectOfView(session.state, view) : subjectOf(session.state)));
  const [views, setViews] = useState<readonly ViewPanel[]>([]);
  useEffect(() => {
    if (!view) void viewPanelsOf(session.state).then(setViews);
  }, [session, view]);
  return (
    <Modal title="Export the figure" onClose={onClose}>
      {subject ? (
        <ExportForm shown={subject} views={views} alone={alone} onClose={onClose} />
      ) : (
        <p>The network is not drawn yet.</p>
      )}
    </Modal>
  );
}

interface ExportFormProps extends Omit<ExportDialogProps, 'view'> {
  readonly shown: ExportChoice;
  readonly views: readonly ViewPanel[];
}

function ExportForm({ shown, views, alone, onClose }: ExportFormProps): ReactNode {
  const session = useSession();
  const [added, setAdded] = useState<readonly ViewPanel[]>([]);
  const offer = useSeriesExport(!shown.atWidth);
  const series = offer?.choice;
  const [leastTypeSize, setLeastTypeSize] = useState(() => floorOf(shown.current));
  const subject = useMemo(
    () => withSeries({ ...shown, added, leastTypeSize }, series),
    [shown, added, series, leastTypeSize],
  );
  const [settings, setSettings] = useState(() => ({ ...readSettings(session), allNetworks: !alone }));
  const [title, setTitle] = useState(() => printedTitle(session.state, shown));
  const changeTitle = (typed: string): void => {
    setTitle(typed);
    if (!session.state.lock) setStyles(session, { [shown.titleKey]: typed === shown.title ? undefined : typed });
  };
  const change = (changes: Partial<ExportSettings>): void => {
    setSettings({ ...settings, ...changes });
    rememberSettings(session, { ...settings, ...changes });
  };

  // The layout is slow for many taxa, so it waits for a change of its own settings.
  const { allNetworks, visibleOnly, width, scaleBar, legend, showTitle, numbered, oneScale, columns } = settings;
  const { memberName } = settings;
  const composing = useMemo(() => {
    const layout = { allNetworks, visibleOnly, width, scaleBar, legend, showTitle, numbered, oneScale, columns };
    return figurePool.call('composeSheet', sheetRequest(subject, { ...layout, memberName }, title));
  }, [
    subject,
    title,
    allNetworks,
    visibleOnly,
    width,
    scaleBar,
    legend,
    showTitle,
    numbered,
    oneScale,
    columns,
    memberName,
  ]);
  const { outcome: composed, pending } = useOutcome(composing);
  const sheet = composed?.status === 'done' ? composed.value : undefined;
  const preview = useOutcome(useMemo(() => sheet && figurePool.call('preview', sheet), [sheet]));
  const check = useOutcome(
    useMemo(() => sheet && figurePool.call('check', { sheet, options: fileOptions(settings) }), [sheet, settings]),
  );

  const outcomes = [composed, check.outcome].filter((outcome) => outcome !== undefined);
  const failure = [...outcomes, preview.outcome].find((outcome) => outcome?.status === 'failed');
  const warnings = outcomes.flatMap((outcome) => (outcome.status === 'done' ? outcome.warnings : []));
  if (allNetworks && subject.unfinished.length > 0)
    warnings.push(`The figure has no panel for ${listNames(subject.unfinished)}, where no network is drawn yet.`);
  warnings.push(...(offer?.warnings ?? []));
  const busy = offer?.pending === true || pending || preview.pending || check.pending;

  // A click may come before the layout of the last change, and must not get the one before it.
  const order = async (): Promise<Order> => ({
    composed:
      composed && !pending
        ? composed
        : await figurePool.outcome('composeSheet', sheetRequest(subject, settings, title)),
    settings,
  });
  const [form, setForm] = useState<HTMLDivElement | null>(null);
  const deliver = (send: (order: Promise<Order>) => Promise<void>) => (): void => {
    // The value from before a refused one is not what was asked for.
    const refused = form?.querySelector<HTMLElement>('[aria-invalid=true]');
    if (refused) return refused.focus();
    void send(order());
    onClose();
  };
  const blocked = offer?.pending === true || (failure !== undefined && !busy);
  return (
    <div ref={setForm} className="export-figure" aria-busy={busy}>
      <div className="export-result">
        <div className="export-preview" data-transparent={fileOptions(settings).transparent}>
          {preview.outcome?.status === 'done' && <Preview png={preview.outcome.value} />}
          {!preview.outcome && !failure && <span className="muted">Laying out the figure…</span>}
        </div>
        <p className="export-measures" role="status">
          {sheet && <Measures sheet={sheet} settings={settings} />}
        </p>
        {failure && <Alert boxed>{describeFailure(failure)}</Alert>}
        {warnings.length > 0 && (
          <ul className="notice warning" aria-label="Warnings" tabIndex={0}>
            {warnings.map((warning) => (
              <li key={warning}>{warning}</li>
            ))}
          </ul>
        )}
        {sheet && !pending && <TypeRemedies sheet={sheet} subject={subject} settings={settings} onChange={change} />}
      </div>
      <ExportFields
        subject={subject}
        settings={settings}
        onChange={change}
        title={title}
        onTitle={changeTitle}
        views={views}
        onAdded={setAdded}
        onLeastTypeSize={(points) => {
          setLeastTypeSize(points);
          setStyles(session, { leastTypeSize: points });
        }}
        seriesFields={offer && <SeriesFields offer={offer} />}
      />
      <div className="actions">
        <Button
          icon={ClipboardCopy}
          disabled={blocked}
          onClick={deliver((made) => copyPicture(made.then((ready) => pictureOf(session, ready))))}
        >
          Copy
        </Button>
        <Button
          icon={Printer}
          disabled={!sheet || offer?.pending}
          onClick={deliver(async (made) => printFigure(session, await made))}
        >
          Print
        </Button>
        <span className="spacer" />
        <Button onClick={onClose}>Cancel</Button>
        <Button
          variant="primary"
          disabled={blocked}
          onClick={deliver(async (made) => saveFigure(session, await made, nameOf(subject, allNetworks)))}
        >
          Export {FIGURE_FORMATS[settings.format].name}
        </Button>
      </div>
    </div>
  );
}

function Preview({ png }: { png: Blob }): ReactNode {
  const show = useCallback(
    (image: HTMLImageElement) => {
      const address = (image.src = URL.createObjectURL(png));
      return () => URL.revokeObjectURL(address);
    },
    [png],
  );
  return <img ref={show} alt="Preview of the figure" />;
}

function Measures({ sheet, settings }: { sheet: Sheet; settings: ExportSettings }): ReactNode {
  const paper = paperSize(sheet, settings.width ?? undefined);
  const [pixels, points] = [pixelSize(paper, settings.dpi), typeSize(sheet, paper)];
  return (
    <>
      {Math.round(paper.width)} × {Math.round(paper.height)} mm
      {!FIGURE_FORMATS[settings.format].vector &&
        ` · ${formatCount(pixels.width)} × ${formatCount(pixels.height)} pixels`}
      {points !== undefined && (
        <>
          {' · '}
          <span data-small={typeBelowFloor(sheet, paper.width) !== undefined}>names in {points} pt</span>
        </>
      )}
    </>
  );
}
