import { BaseEdge, type EdgeProps } from '@xyflow/react';
import type { ReactNode } from 'react';
import { typeColor } from '../../../session/parts/type-color';
import type { WireEdge as WireEdgeType } from '../elements';
import { pathThrough } from './routes';

/** A wire in its type's colour, with the type's name. One beside the main flow is dashed. A series has two lines. */
export function WireEdge({ data }: EdgeProps<WireEdgeType>): ReactNode {
  if (!data?.route) return null;
  const { corners, label } = data.route;
  const path = pathThrough(corners);
  return (
    <g
      className="wire"
      {...typeColor(data.type)}
      data-side={data.side}
      data-series={data.series}
      data-faint={data.recedes && !data.atSelection}
    >
      <title>{data.name}</title>
      <BaseEdge path={path} />
      {data.series && <path className="wire-core" d={path} />}
      {label && (
        <text x={label.x} y={label.y + label.height - 1}>
          {data.name}
        </text>
      )}
    </g>
  );
}
