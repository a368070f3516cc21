import { useState, type ReactNode } from 'react';
import type { Network } from '../../../../core/blocks/network';
import { countOf } from '../../../../core/phrases';
import { partsByKind, type Selection } from '../../../../viewer/scene/selection';
import { NODE_SHAPES, PALETTES, SPLIT_FIGURES, type NodeShape, type TaxonLook } from '../../../../viewer/styling/style';
import { styleKeys, type EdgeField } from '../../../../viewer/styling/keys';
import { EDGE_FIELDS, SIZE_RANGES, TAXON_LOOK } from '../../../../viewer/styling/settings';
import { CommandButton } from '../../../session/commands/command-controls';
import { useSession, useSessionState } from '../../../session/hooks';
import { Button } from '../../../ui/button';
import { useTheme } from '../../../ui/theme';
import { hasFigure } from '../../../session/viewers/chosen-figures';
import { setStyles } from '../../../session/figures/style-edits';
import { Check, ColorRow, Group, Row, SelectRow, SizeRow, type Options } from './controls';

const SHAPE_NAMES: Readonly<Record<NodeShape, string>> = {
  circle: 'Circle',
  square: 'Square',
  triangle: 'Triangle',
  diamond: 'Diamond',
  wedge: 'Wedge',
  star: 'Star',
  cross: 'Cross',
  none: 'None',
};

/** Nodes, labels and edges: of the selection as soon as there is one, and otherwise of all. */
export function LookTab({ network }: { network?: Network }): ReactNode {
  const session = useSession();
  const marked = useSessionState((state) => state.marked);
  const [ignored, setIgnored] = useState<Selection>();
  const palette = PALETTES[useTheme()];
  const [taxa, splits, { edges, vertices }] = [[...marked.taxa], [...marked.splits], partsByKind(marked)];
  const [anyNodes, anyEdges] = [taxa.length + vertices.length > 0, splits.length + edges.length > 0];
  const any = anyNodes || anyEdges;
  const own = any && ignored !== marked;
  const ofNodes = (field: keyof TaxonLook): string[] =>
    own
      ? [...taxa.map((name) => styleKeys.taxon(name, field)), ...vertices.map((key) => styleKeys.vertex(key, field))]
      : [field];
  const ofEdges = (field: EdgeField, forAll: string = field): string[] =>
    own
      ? [...splits.map((key) => styleKeys.split(key, field)), ...edges.map((key) => styleKeys.edge(key, field))]
      : [forAll];
  const textKeys = taxa.map((name) => styleKeys.taxon(name, 'taxonLabels'));
  // The selection can return to the look of all, whose own default is the first option.
  const choices = (options: Options): Options =>
    own
      ? [[undefined, 'As for all'], ...options]
      : options.map(([value, text], i) => [i > 0 ? value : undefined, text]);
  const selected = [
    taxa.length > 0 && countOf(taxa.length, 'taxon'),
    splits.length > 0 && countOf(splits.length, 'split'),
    edges.length > 0 && countOf(edges.length, 'edge'),
    vertices.length > 0 && countOf(vertices.length, 'vertex', 'vertices'),
  ];
  const clear = (): void => {
    const keys = [
      ...(Object.keys(TAXON_LOOK) as (keyof TaxonLook)[]).flatMap(ofNodes),
      ...(Object.keys(EDGE_FIELDS) as EdgeField[]).flatMap((field) => ofEdges(field)),
      ...textKeys,
    ];
    setStyles(session, Object.fromEntries(keys.map((key) => [key, undefined])));
  };
  return (
    <>
      <section>
        <Row label="Apply to">
          {(id) => (
            <select
              id={id}
              value={own ? 'selection' : 'all'}
              onChange={({ target }) => setIgnored(target.value === 'all' ? marked : undefined)}
            >
              <option value="all">All</option>
              <option value="selection" disabled={!any}>
                {any ? selected.filter(Boolean).join(', ') : 'The selection'}
              </option>
            </select>
          )}
        </Row>
        {!any && <p className="help">Select taxa or splits to style only those. Alt+click picks one edge or vertex.</p>}
      </section>
      {(!own || anyNodes) && (
        <>
          <Group title="Labels">
            <SelectRow label="Font" keys={ofNodes('fontFamily')} options={choices(FONTS)} />
            <SizeRow label="Size" keys={ofNodes('fontSize')} range={SIZE_RANGES.fontSize} />
            <SelectRow label="Weight" keys={ofNodes('bold')} options={choices(WEIGHTS)} />
            <SelectRow label="Italics" keys={ofNodes('italic')} options={choices(ITALICS)} />
            <ColorRow label="Colour" keys={ofNodes('labelColor')} usual={palette.text} />
            {own && taxa.length > 0 && <SelectRow label="Show" keys={textKeys} options={choices(TEXTS.slice(0, -1))} />}
            {!own && (
              <>
                <SelectRow label="Show" keys={['taxonLabels']} options={choices(TEXTS)} />
                {network?.labelSide !== 'right' && (
                  <SelectRow label="Direction" keys={['labelLayout']} options={choices(LAYOUTS)} />
                )}
                <Check label="Underscores as blanks" keys={['blanks']} />
                <Check label="In a crowded export, leave out names to keep the type large" keys={['keepTypeSize']} />
              </>
            )}
          </Group>
          <Group title="Nodes">
            <SelectRow label="Shape" keys={ofNodes('nodeShape')} options={choices(SHAPES)} />
            <SizeRow label="Size" keys={ofNodes('nodeSize')} range={SIZE_RANGES.nodeSize} />
            <ColorRow label="Colour" keys={ofNodes('nodeColor')} usual={palette.text} />
          </Group>
        </>
      )}
      {(!own || anyEdges) && (
        <>
          <Group title="Edges">
            <SizeRow label="Width" keys={ofEdges('width', 'edgeWidth')} range={SIZE_RANGES.edgeWidth} />
            <ColorRow label="Colour" keys={ofEdges('color', 'edgeColor')} usual={palette.edge} />
            {own ? (
              <CommandButton id="shorten-edges" text="Shorten" variant="plain" />
            ) : (
              <CommandButton id="shorten-long-edges" text="Shorten long branches…" variant="plain" />
            )}
          </Group>
          <Group title="Edge labels">
            {SPLIT_FIGURES.filter((figure) => own && network && hasFigure(network, figure)).map((figure) => (
              <SelectRow key={figure} label={FIGURE_NAMES[figure]} keys={ofEdges(figure)} options={choices(SHOWN)} />
            ))}
            <SelectRow
              label="Font"
              keys={ofEdges('edgeFontFamily')}
              options={[[undefined, own ? 'As for all' : 'As for names'], ...FONTS]}
            />
            <SizeRow label="Size" keys={ofEdges('edgeFontSize')} range={SIZE_RANGES.fontSize} />
            <SelectRow label="Bold" keys={ofEdges('edgeBold')} options={choices(ANSWERS)} />
            <SelectRow label="Italics" keys={ofEdges('edgeItalic')} options={choices(ANSWERS)} />
            <ColorRow label="Colour" keys={ofEdges('edgeLabelColor')} usual={palette.note} />
          </Group>
        </>
      )}
      <section className="actions">
        {own ? (
          <Button onClick={clear}>Clear the selection’s style</Button>
        ) : (
          <>
            <CommandButton id="save-default-style" text="Save as default" variant="plain" />
            <CommandButton id="apply-default-style" text="Use default" variant="plain" />
            <CommandButton id="reset-style" text="Reset" variant="plain" />
          </>
        )}
      </section>
    </>
  );
}

export const SHAPES = NODE_SHAPES.map((shape) => [shape, SHAPE_NAMES[shape]] as const);
const FONTS: Options = [
  ['sans', 'Sans (Arial)'],
  ['serif', 'Serif (Times)'],
  ['mono', 'Mono (Courier)'],
];
const WEIGHTS: Options = [
  [false, 'Regular'],
  [true, 'Bold'],
];
const FIGURE_NAMES = {
  splitIds: 'Id',
  splitWeights: 'Weight',
  splitConfidences: 'Confidence',
  splitIntervals: 'Interval',
};
const SHOWN: Options = [
  [true, 'Show'],
  [false, 'Hide'],
];
const ANSWERS: Options = [
  [false, 'No'],
  [true, 'Yes'],
];
const ITALICS: Options = [
  ['none', 'None'],
  ['species', 'Species names'],
  ['all', 'Whole label'],
];
const TEXTS: Options = [
  ['names', 'Names'],
  ['ids', 'Ids'],
  ['both', 'Ids and names'],
  ['none', 'Nothing'],
];
const LAYOUTS: Options = [
  ['auto', 'Automatic'],
  ['horizontal', 'Horizontal'],
  ['radial', 'Radial'],
];
