import type { ReactNode } from 'react';
import { Link } from 'wouter';
import type { FleetSummary, Report } from '#client/schema.js';
import { useFleet } from '../api/queries.js';
import { pathOf } from '../shell/paths.js';
import { formatDate, formatShortDate } from '../text/dates.js';
import { count, formatDemand, formatFigure, formatShare, roughly, sumBy } from '../text/figures.js';
import { nameOf } from '../text/names.js';
import { wordsOf } from '../text/words.js';
import { Card } from '../ui/card.js';
import { figureColumn, minor, nameColumn } from '../ui/columns.js';
import { DataTable } from '../ui/data-table.js';
import { LineChart } from '../ui/line-chart.js';
import { Tile, Tiles } from '../ui/tiles.js';
import { Costs, Outcomes, TripFigures } from './report-extras.js';

type Day = Report['days'][number];

const servedShareOf = ({ demand, unmet }: { demand: number; unmet: number }): number | undefined =>
  demand > 0 ? 1 - unmet / demand : undefined;

const LIKELY = { name: 'Likely at least', y: (day: Day) => day.likelyServedShare, dashed: true };

export function ReportFigures({ summary, report }: { summary: FleetSummary; report: Report }): ReactNode {
  const { days, consumers, depots } = report;
  const unit = summary.demandUnit;
  const fleet = useFleet(summary.id).data;
  const daily = (total: number): number => roughly(total / days.length);
  const totals = { demand: sumBy(days, ({ demand }) => demand), unmet: sumBy(days, ({ unmet }) => unmet) };
  const [idleReserve, idleDirect] = [
    sumBy(days, (day) => day.idleReserve),
    sumBy(days, (day) => day.idleDirect),
  ];
  const forecast = days.filter(({ likelyHeld }) => likelyHeld !== undefined);
  const held = forecast.filter(({ likelyHeld }) => likelyHeld).length;
  const [best] = depots.toSorted((a, b) => b.oneMoreVehicleServes - a.oneMoreVehicleServes);
  const helps = best.oneMoreVehicleServes > 0;
  return (
    <>
      <Tiles isEven>
        <Tile label="Served" figure={formatShare(servedShareOf(totals) ?? 1)}>
          of {formatDemand(totals.demand, unit)}, on {count(days.length, 'day')}
        </Tile>
        <Tile label="Idle vehicles a day" figure={formatFigure(daily(idleReserve + idleDirect))}>
          {formatFigure(daily(idleReserve))} never sent, {formatFigure(daily(idleDirect))} sent direct and not
          needed
        </Tile>
        <Tile
          label="The likely figure held"
          figure={forecast.length > 0 ? `${held} of ${count(forecast.length, 'day')}` : '–'}
        >
          {forecast.length > 0 ? 'It is meant to on nine in ten.' : 'No plan had one.'}
        </Tile>
        <Tile
          label="One more vehicle"
          figure={helps ? `+${formatDemand(roughly(best.oneMoreVehicleServes), unit)}` : 'No gain'}
        >
          {helps && `served over these days, had it waited at ${nameOf(best)}`}
        </Tile>
      </Tiles>
      {fleet && (
        <>
          <Outcomes report={report} words={wordsOf(fleet)} />
          <Costs report={report} words={wordsOf(fleet)} />
          {report.trips && <TripFigures trips={report.trips} fleet={fleet} />}
        </>
      )}
      <Card title="Day by day">
        <LineChart<Day>
          label="Demand served"
          shares
          height={220}
          points={days}
          x={({ date }) => formatShortDate(date)}
          xName="Day"
          series={[{ name: 'Served', y: servedShareOf }, ...(forecast.length > 0 ? [LIKELY] : [])]}
        />
      </Card>
      <div className="halves">
        <Card title="Short again and again">
          <DataTable<Report['consumers'][number]>
            label="Consumers that were short"
            rows={consumers}
            pageSize={15}
            empty="Nobody was short."
            columns={[
              nameColumn('Consumer'),
              {
                header: 'Days short',
                kind: 'figure',
                cell: ({ daysShort, daysAsking }) => `${daysShort} of ${daysAsking}`,
              },
              minor(figureColumn('Short in all', ({ unmet }) => roughly(unmet))),
              figureColumn('Served', servedShareOf, formatShare),
            ]}
          />
        </Card>
        <div className="stack">
          <Card title="Depots">
            <DataTable<Report['depots'][number]>
              label="Results of each depot"
              rows={depots}
              pageSize={10}
              columns={[
                nameColumn('Depot'),
                figureColumn('Never sent, a day', (depot) => daily(depot.idleReserve)),
                figureColumn('Days it ran out', ({ daysRunOut }) => daysRunOut),
                figureColumn('One more serves', ({ oneMoreVehicleServes }) => roughly(oneMoreVehicleServes)),
              ]}
            />
          </Card>
          <Card title="The hardest days">
            <DataTable<Day>
              label="Days, the most short first"
              rows={days.toSorted((a, b) => b.unmet - a.unmet)}
              keyOf={({ date }) => date}
              pageSize={5}
              columns={[
                {
                  header: 'Day',
                  cell: ({ date }) => (
                    <Link href={pathOf(summary.id, 'day', { date })}>{formatDate(date)}</Link>
                  ),
                },
                figureColumn('Asked', ({ demand }) => demand),
                figureColumn('Short', ({ unmet }) => unmet),
                figureColumn('Served', servedShareOf, formatShare),
              ]}
            />
          </Card>
        </div>
      </div>
    </>
  );
}
