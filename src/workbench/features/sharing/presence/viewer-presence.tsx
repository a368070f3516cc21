import { useEffect, useReducer, useRef, type ReactNode } from 'react';
import { COLOURS } from '../../../../collab/room/presence';
import type { NodeId } from '../../../../graph/workflow/workflow';
import type { NetworkView } from '../../../../viewer/screen/network-view';
import { useSession } from '../../../session/hooks';
import { followed, type Room, type RoomState } from '../../../session/room';
import { useRoom } from '../hooks';
import { Cursor } from '../marks';

function tellCamera(room: Room, id: NodeId, view: NetworkView | undefined): void {
  const { cameras } = room.presence;
  const camera = view && { ...view.getCamera() };
  if (JSON.stringify(camera) === JSON.stringify(cameras.find(([each]) => each === id)?.[1])) return;
  const others = cameras.filter(([each]) => each !== id);
  room.tell({ cameras: camera ? [...others, [id, camera]] : others });
}

/** Coauthors' cursors and selections. It lies over the picture, and is its size. */
export function ViewerPresence({ id, view }: { id: NodeId; view: NetworkView }): ReactNode {
  const { room } = useSession();
  const overlay = useRef<HTMLDivElement>(null);
  const pointing = useRoom(({ peers }) => peers).filter(({ cursor }) => cursor?.viewer === id);
  const [, redraw] = useReducer((count: number) => count + 1, 0);
  const anyMarks = pointing.length > 0;
  useEffect(() => (anyMarks ? view.onFrame(redraw) : undefined), [view, anyMarks]);

  useEffect(() => {
    let shown = '[]';
    const follow = (state: RoomState): void => {
      const camera = followed(state)?.cameras.find(([each]) => each === id)?.[1];
      if (camera) view.setCamera(camera);
      const selecting = state.peers.filter(({ taxa, splits }) => taxa.length + splits.length > 0);
      const wanted = JSON.stringify(selecting.map(({ colour, taxa, splits }) => [colour, taxa, splits]));
      if (wanted === shown) return;
      shown = wanted;
      view.setPeerSelections(
        selecting.map(({ colour, taxa, splits }) => ({
          colour: COLOURS[colour],
          selection: { taxa: new Set(taxa), splits: new Set(splits) },
        })),
      );
    };
    follow(room.state);
    tellCamera(room, id, view);
    const stops = [room.store.subscribe(follow), view.onFrame(() => tellCamera(room, id, view))];

    const listening = new AbortController();
    const [layer, picture] = [overlay.current, overlay.current?.parentElement];
    const point = ({ clientX, clientY }: PointerEvent): void => {
      if (!layer || !room.state.membership) return;
      const { left, top } = layer.getBoundingClientRect();
      room.tell({ cursor: { viewer: id, ...view.toScene({ x: clientX - left, y: clientY - top }) } });
    };
    picture?.addEventListener('pointermove', point, listening);
    picture?.addEventListener('pointerleave', () => room.tell({ cursor: undefined }), listening);
    return () => {
      for (const stop of stops) stop();
      listening.abort();
      tellCamera(room, id, undefined);
    };
  }, [room, id, view]);

  return (
    <div ref={overlay} className="viewer-presence">
      {pointing.map((peer) => peer.cursor && <Cursor key={peer.id} peer={peer} at={view.fromScene(peer.cursor)} />)}
    </div>
  );
}
