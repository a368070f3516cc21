import { CaseSensitive, ChevronDown, Regex, X } from 'lucide-react';
import { useEffect, useEffectEvent, useMemo, useRef, useState, type ReactNode } from 'react';
import { countOf } from '../../../../core/phrases';
import { boxOfSize, grown, holds } from '../../../../viewer/shapes/plane';
import { selectionOf } from '../../../../viewer/scene/selection';
import { styleKeys } from '../../../../viewer/editing/stored-style';
import { shownName } from '../../../../viewer/styling/style';
import { useFigureStyle } from '../../../session/figures/figure-style';
import { useSession, useSessionState } from '../../../session/hooks';
import { resultIn } from '../../../session/session';
import { Alert } from '../../../ui/alert';
import { Button, IconButton } from '../../../ui/button';
import { liveView } from '../../../session/viewers/live-views';
import { currentViewer } from '../../../session/viewers/open-viewers';
import { viewerHandle } from '../../../session/viewers/viewer-handle';
import { closeFindBar, findRequests } from './finding';
import { useSearch } from './use-search';

/** Selects the taxa whose labels match as the user types, and replaces text in those labels. */
export function FindBar(): ReactNode {
  const session = useSession();
  const viewer = useSessionState(currentViewer) ?? '';
  const network = useSessionState((state) => resultIn(state, viewer, 'network'));
  const style = useFigureStyle(viewer, network);
  const [query, setQuery] = useState({ pattern: '', regex: false, matchCase: false });
  const [replacement, setReplacement] = useState('');
  const [current, setCurrent] = useState<number>();
  const names = useMemo(() => network?.taxa.labels ?? [], [network]);
  const texts = useMemo(() => names.map((name) => shownName(style ?? {}, name)), [names, style]);
  const found = useSearch(useMemo(() => ({ ...query, replacement, texts, names }), [query, replacement, texts, names]));
  const matches = found && 'matches' in found ? found.matches : [];
  const position = matches.findIndex(([taxon]) => taxon === current);

  const select = (taxa: readonly number[]): void =>
    session.selection.mark(selectionOf({ taxa: taxa.map((taxon) => names[taxon]) }));
  // Only a new query selects, so that the user's own clicks and other people's changes leave the selection alone.
  const answered = useRef(query);
  const selectMatches = useEffectEvent(() => select(matches.map(([taxon]) => taxon)));
  useEffect(() => {
    if (!found || answered.current === query) return;
    answered.current = query;
    selectMatches();
  }, [found, query]);

  const field = useRef<HTMLInputElement>(null);
  const finding = useSessionState(findRequests);
  useEffect(() => {
    // After a menu or the palette has let go of the focus.
    const timer = setTimeout(() => field.current?.select());
    return () => clearTimeout(timer);
  }, [finding]);

  const ask = (changes: Partial<typeof query>): void => {
    setQuery({ ...query, ...changes });
    setCurrent(undefined);
  };
  const next = (): void => {
    const [taxon] = matches.find(([later]) => later > (current ?? -1)) ?? matches[0] ?? [];
    if (taxon === undefined) return;
    setCurrent(taxon);
    select([taxon]);
    const view = liveView(viewer);
    const [at, size] = [view?.placeOf({ taxon: names[taxon] }), view?.visibleRegion()?.size];
    if (at && size && !holds(grown(boxOfSize(size), -24), at))
      view?.panBy({ x: size.width / 2 - at.x, y: size.height / 2 - at.y });
  };
  const replace = (chosen: typeof matches): void =>
    viewerHandle(session, viewer).change((settings) => {
      for (const [taxon, text] of chosen)
        if (text !== texts[taxon]) settings[styleKeys.taxon(names[taxon], 'label')] = text;
    });
  const close = (): void => {
    closeFindBar(session);
    liveView(viewer)?.focus();
  };
  const problem = found && 'problem' in found ? found.problem : undefined;
  const count = position >= 0 ? `${position + 1} of ${matches.length}` : countOf(matches.length, 'match', 'matches');
  return (
    <div
      className="find-bar"
      role="search"
      aria-label="Find and replace in labels"
      onKeyDown={({ key }) => key === 'Escape' && close()}
    >
      <div className="viewer-row">
        <input
          ref={field}
          type="text"
          spellCheck={false}
          aria-label="Find"
          aria-invalid={problem !== undefined}
          placeholder="Find in labels"
          value={query.pattern}
          onChange={(event) => ask({ pattern: event.target.value })}
          onKeyDown={({ key }) => key === 'Enter' && next()}
        />
        <span className="muted count" role="status">
          {query.pattern !== '' && !problem && (found ? count : '…')}
        </span>
        <IconButton
          icon={CaseSensitive}
          label="Match case"
          aria-pressed={query.matchCase}
          onClick={() => ask({ matchCase: !query.matchCase })}
        />
        <IconButton
          icon={Regex}
          label="Regular expression"
          aria-pressed={query.regex}
          onClick={() => ask({ regex: !query.regex })}
        />
        <IconButton icon={ChevronDown} label="Next match" hint="Enter" disabled={matches.length === 0} onClick={next} />
        <IconButton icon={X} label="Close the search" hint="Esc" onClick={close} />
      </div>
      <div className="viewer-row">
        <input
          type="text"
          spellCheck={false}
          aria-label="Replace with"
          placeholder={query.regex ? 'Replace with ($1 is the first group)' : 'Replace with'}
          value={replacement}
          onChange={(event) => setReplacement(event.target.value)}
        />
        <Button
          disabled={position < 0}
          onClick={() => {
            replace([matches[position]]);
            next();
          }}
        >
          Replace
        </Button>
        <Button disabled={matches.length === 0} onClick={() => replace(matches)}>
          Replace all
        </Button>
      </div>
      <Alert boxed>{problem}</Alert>
    </div>
  );
}
