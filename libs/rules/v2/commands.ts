import type { Figures } from '../v1/figures.js';
import type { Forecast } from '../v1/schemas.js';
import type { Fleet, PlanRecord } from './schemas.js';
import type { Pricing } from './send.js';

interface Incident {
  vehicles: number;
  reason: string;
}

/** Each gives one event, or none if it would change nothing. */
export type DayCommand =
  | { type: 'SetForecast'; forecast: Forecast }
  | { type: 'FixPlan'; record: PlanRecord }
  | { type: 'FailMorning'; reason: string; attempts: number }
  | { type: 'ExtendRoster'; consumers: string[]; depots: string[] }
  | {
      type: 'RecordRequests';
      requests?: Figures;
      add?: Figures;
      expected?: Figures;
      at?: string;
      wait?: boolean;
    }
  | { type: 'Correct'; requests: Figures; expected?: Figures; reason: string }
  | { type: 'Allocate'; only?: string[]; release?: boolean }
  | { type: 'Rebalance'; reason: string }
  | { type: 'Override'; sent: Figures; reason: string }
  | { type: 'LiftOverride'; consumer: string; reason?: string }
  | ({ type: 'Recall' | 'RecallDirect' | 'BreakDownDirect'; consumer: string } & Incident)
  | ({ type: 'BreakDown' | 'Add'; depot: string } & Incident)
  | ({ type: 'Lend'; from: string; to: string } & Incident)
  | { type: 'Close'; reason?: string }
  | { type: 'Reopen'; reason: string };

export type CommandOf<Type extends DayCommand['type']> = DayCommand & { type: Type };

export interface Context {
  /** The version that the day's plan pins, or the current one while there is no plan. */
  fleet: Fleet;
  /** The fleet as it is now. Only `ExtendRoster` reads it. */
  currentFleet?: Fleet;
  /** Without it, look-ahead holds nothing. */
  pricing?: Pricing;
}
