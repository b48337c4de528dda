import type { ReactNode } from 'react';
import { CartesianGrid, Line, LineChart as Chart, ReferenceLine, Tooltip, XAxis, YAxis } from 'recharts';
import { formatFigure, formatShare } from '../text/figures.js';
import { roundTicks, shareTicks } from './round-ticks.js';

export interface Series<Point> {
  name: string;
  y: (point: Point) => number | null | undefined;
  format?: (figure: number) => string;
  /** For a bound or a baseline, rather than a result. */
  dashed?: boolean;
}

interface Props<Point> {
  label: string;
  points: Point[];
  x: (point: Point) => number | string;
  xName: string;
  series: Series<Point>[];
  mark?: { x: number; label: string };
  height?: number;
  /** For lines that lie close together, far from 0. */
  zoomed?: boolean;
  /** The figures are shares, from 0 to 1. */
  shares?: boolean;
}

const COLOURS = ['accent', 'amber', 'good', 'violet', 'bad', 'muted'].map((name) => `var(--${name})`);
const TICK = { fill: 'var(--muted)', fontSize: 12 };
const MOST_DOTS = 40;
const COMPACT = new Intl.NumberFormat(undefined, { notation: 'compact', maximumSignificantDigits: 4 });

export function LineChart<Point>(props: Props<Point>): ReactNode {
  const { label, points, x, xName, series, mark, height = 260, zoomed, shares } = props;
  const isScale = points.every((point) => typeof x(point) === 'number');
  const ticks = shares
    ? shareTicks(series.flatMap(({ y }) => points.map((point) => y(point) ?? 1)))
    : undefined;
  const formatOf = (name: unknown): ((figure: number) => string) =>
    series.find((one) => one.name === name)?.format ?? (shares ? formatShare : formatFigure);
  return (
    <figure className="chart" aria-label={label}>
      <figcaption className="legend">
        <span className="legend-title">{label}</span>
        {series.map(({ name, dashed }, index) => (
          <span key={name}>
            <i className={dashed ? 'line dashed' : 'line'} style={{ color: COLOURS[index] }} /> {name}
          </span>
        ))}
      </figcaption>
      <Chart
        responsive
        width="100%"
        height={height}
        data={points}
        title={label}
        margin={{ top: 8, right: 16, bottom: 14 }}
      >
        <CartesianGrid vertical={false} stroke="var(--line)" />
        <XAxis
          dataKey={x}
          type={isScale ? 'number' : 'category'}
          domain={isScale ? ['dataMin', 'dataMax'] : undefined}
          ticks={isScale ? roundTicks(points.map(x) as number[]) : undefined}
          tickFormatter={isScale ? formatFigure : undefined}
          minTickGap={24}
          tick={TICK}
          stroke="var(--edge)"
          label={{ value: xName, position: 'insideBottom', offset: -10, ...TICK }}
        />
        <YAxis
          niceTicks="snap125"
          width={52}
          domain={ticks ? [ticks[0], 1] : [zoomed ? 'auto' : 0, 'auto']}
          ticks={ticks}
          tick={TICK}
          axisLine={false}
          tickLine={false}
          tickFormatter={(y: number) => (shares ? formatShare(y) : COMPACT.format(y))}
        />
        <Tooltip
          isAnimationActive={false}
          contentStyle={{ background: 'var(--paper)', borderColor: 'var(--edge)' }}
          itemStyle={{ color: 'inherit' }}
          formatter={(y, name) => formatOf(name)(Number(y))}
        />
        {mark && (
          <ReferenceLine
            x={mark.x}
            stroke="var(--muted)"
            label={{ value: mark.label, position: 'insideBottomLeft', ...TICK }}
          />
        )}
        {series.map(({ name, y, dashed }, index) => (
          <Line
            key={name}
            name={name}
            dataKey={y}
            stroke={COLOURS[index]}
            strokeWidth={2}
            strokeDasharray={dashed ? '5 4' : undefined}
            dot={points.length <= MOST_DOTS && { r: 2, fill: COLOURS[index], strokeDasharray: '0' }}
            isAnimationActive={false}
            connectNulls
          />
        ))}
      </Chart>
    </figure>
  );
}
