import * as z from 'zod/mini';
import { DPI_RANGE, FORMAT_IDS, USUAL_DPI, WIDTH_RANGE } from '../../../viewer/export/formats';
import { readPreference, writePreference } from '../../ui/preferences';
import type { Session } from '../session';

/** The usual widths of one column, one and a half, and a whole page, in millimetres. */
export const JOURNAL_WIDTHS = [
  [85, 'One column'],
  [120, 'One and a half columns'],
  [180, 'Two columns'],
] as const;

const KEY = 'export';

// What a browser has stored may be of another version, so each setting falls back on its default by itself.
const schema = z.object({
  format: z.catch(z.enum(FORMAT_IDS), 'pdf'),
  /** Nothing for the width at which labels are as large as on the screen. */
  width: z.catch(z.nullable(z.number().check(z.gte(WIDTH_RANGE[0]), z.lte(WIDTH_RANGE[1]))), 180),
  dpi: z.catch(z.int().check(z.gte(DPI_RANGE[0]), z.lte(DPI_RANGE[1])), USUAL_DPI),
  textAsShapes: z.catch(z.boolean(), false),
  transparent: z.catch(z.boolean(), false),
  scaleBar: z.catch(z.boolean(), true),
  legend: z.catch(z.boolean(), true),
  showTitle: z.catch(z.boolean(), false),
  numbered: z.catch(z.boolean(), false),
  oneScale: z.catch(z.boolean(), false),
  /** 0 chooses by the number of panels. */
  columns: z.catch(z.int().check(z.gte(0)), 0),
});

export type ExportSettings = Readonly<
  z.output<typeof schema> & { allNetworks: boolean; visibleOnly: boolean; memberName: boolean }
>;

/** What leaves a part of the figure out never comes from another analysis. */
export function readSettings(session?: Session): ExportSettings {
  const visibleOnly = session?.state.view.exportsRegion ?? false;
  return { ...schema.parse({ ...readPreference<object>(KEY) }), allNetworks: true, visibleOnly, memberName: true };
}

export function rememberSettings(session: Session, settings: ExportSettings): void {
  writePreference(KEY, schema.parse(settings));
  session.setView({ exportsRegion: settings.visibleOnly });
}
