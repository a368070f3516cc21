import { BaseEdge, getBezierPath, type EdgeProps } from '@xyflow/react';
import type { ReactNode } from 'react';
import type { BlockType } from '../../../../core/blocks/block';
import type { WireEdge as WireEdgeType } from '../elements';
import { registry } from '../../../session/registry';
import { typeColor } from '../../../session/parts/type-color';

/** A wire in its type's colour, with the type's name. One beside the main flow is dashed, and named on hover. A series has two lines. */
export function WireEdge({ data, ...ends }: EdgeProps<WireEdgeType>): ReactNode {
  const [path, x, y] = getBezierPath(ends);
  return (
    <g className="wire" {...typeColor(data?.type)} data-side={data?.side} data-series={data?.series}>
      <BaseEdge path={path} />
      {data?.series && <path className="wire-core" d={path} />}
      {data?.type && (
        <text x={x + 8} y={y + 3}>
          {registry.blockName(data.type as BlockType)}
        </text>
      )}
    </g>
  );
}
