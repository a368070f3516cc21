import '@fontsource/arimo/400.css';
import type { Network } from '../../core/blocks/network';
import { hitAt, partAt, type Hit } from '../scene/interaction/picking';
import { selectionWithin, verticesWithin } from '../scene/interaction/region';
import { memoised } from '../parts/memo';
import { project, type Point } from '../shapes/plane';
import {
  endsOfSelection,
  endsOfSplits,
  NO_SELECTION,
  selectionOf,
  verticesOf,
  type Hover,
  type Selection,
} from '../scene/selection';
import { EdgeLayer } from './layers/edge-layer';
import { type Frame, type Marked } from './layers/frame';
import { drawMarks } from './layers/mark-layer';
import { TextLayer } from './layers/text-layer';
import './network-view.css';
import { drawOverlay, type PeerSelection } from './overlay';
import { ScreenLabels } from './screen-labels';
import { worksOnParts, type Tool } from './tools';

export type Landmark = { readonly taxon: string } | { readonly split: string };

/** What the user and others are doing with the picture. */
export interface StageState {
  readonly selection: Selection;
  readonly hover: Hover;
  readonly peers: readonly PeerSelection[];
  readonly tool: Tool;
  readonly sketch: readonly Point[];
  /** Whether a drag is changing the picture, which must then stay where it is. */
  readonly held: boolean;
}

/** Finding a split's edges takes a pass over all edges, so the answers are kept. */
const markedIn = memoised((network: Network) =>
  memoised((selection: Selection): Marked => ({
    taxa: selection.taxa,
    ends: endsOfSelection(network, selection),
    vertices: verticesOf(network, selection),
  })),
);
const hoverSelection = memoised<NonNullable<Hover>, Selection>(selectionOf);

/** The layers of one view, from the edges up to the text, and what they last showed. */
export class Stage {
  readonly element = document.createElement('div');
  readonly labels = new ScreenLabels();
  readonly edges: EdgeLayer;
  frame?: Frame;
  state: StageState = { selection: NO_SELECTION, hover: null, peers: [], tool: 'move', sketch: [], held: false };
  private readonly marks = document.createElement('canvas');
  private readonly overlay = document.createElement('canvas');
  private readonly text = new TextLayer();

  constructor(private readonly requestDraw: () => void) {
    this.edges = new EdgeLayer(requestDraw);
    this.element.className = 'network-view';
    this.element.append(this.edges.element, this.marks, this.overlay, this.text.element);
  }

  set(changes: Partial<StageState>): void {
    if (Object.entries(changes).every(([name, value]) => this.state[name as keyof StageState] === value)) return;
    this.state = { ...this.state, ...changes };
    this.element.dataset.tool = this.state.tool;
    this.requestDraw();
  }

  draw(frame: Frame, selection: Selection, hover: Hover, moving: boolean, withLabels = true): void {
    const { peers, tool, sketch } = this.state;
    const marked = markedIn(frame.scene.network);
    const [selected, hovered] = [marked(selection), marked(hover ? hoverSelection(hover) : NO_SELECTION)];
    if (withLabels) this.labels.update(frame, selection.taxa, moving);
    const labels = withLabels ? this.labels.shown : [];
    this.edges.draw(frame, moving);
    drawMarks(this.marks, frame, labels, selected, hovered);
    drawOverlay(this.overlay, frame, {
      peers: peers.map((peer) => ({ ...marked(peer.selection), colour: peer.colour })),
      handles: worksOnParts(tool),
      chosen: [...selected.vertices, ...hovered.vertices],
      sketch,
    });
    this.text.draw(frame, labels, selected.taxa, hovered.taxa);
    this.frame = frame;
  }

  /** `single` picks one edge or any vertex, whatever the tool. */
  hit(at: Point, touch: boolean, single = false): Hit {
    if (!this.frame) return { target: null };
    const find = single || worksOnParts(this.state.tool) ? partAt : hitAt;
    return find(this.frame.scene, this.labels.shown, this.frame.projection, at, touch ? 14 : 6);
  }

  placeOf(what: Landmark): Point | undefined {
    const { frame } = this;
    if (!frame) return undefined;
    const { network } = frame.scene;
    const vertex = 'taxon' in what ? network.taxonVertex[network.taxa.labels.indexOf(what.taxon)] : -1;
    const ends = 'split' in what ? endsOfSplits(network, new Set([what.split])) : [vertex, vertex];
    if (!(ends[0] >= 0)) return undefined;
    const [a, b] = [0, 1].map((end) => project(frame.points, ends[end], frame.projection));
    return { x: (a.x + b.x) / 2, y: (a.y + b.y) / 2 };
  }

  within(outline: readonly Point[]): Selection {
    if (!this.frame) return NO_SELECTION;
    const { scene, projection } = this.frame;
    return worksOnParts(this.state.tool)
      ? verticesWithin(scene, projection, outline)
      : selectionWithin(scene, this.labels.shown, projection, outline);
  }

  dispose(): void {
    this.edges.dispose();
    this.element.remove();
  }
}
