import type { Routes } from '../api/schema.js';

/** `orders` is a history for a fleet that does not exist yet. */
export type TableKind = 'consumers' | 'history' | 'orders' | 'requests';
export type TableOptions = Omit<Routes['PUT /v1/fleets/{fleet}/consumers']['query'], 'dryRun'>;
export type OptionName = Exclude<
  keyof TableOptions,
  'headerRow' | 'shape' | 'countRows' | 'skip' | 'badRows' | 'repeatedOrders' | 'layout'
>;

interface Option {
  label: string;
  /** Without them, the value is typed. */
  choices?: Record<string, string>;
  only?: TableKind[];
  example?: string;
}

export const OPTIONS: Record<OptionName, Option> = {
  defaultDepot: { label: 'Depot, where missing', only: ['consumers', 'history', 'orders'] },
  defaultWeight: { label: 'Weight, where missing', only: ['consumers', 'history'] },
  defaultDirectRate: { label: 'Direct rate, where missing', only: ['consumers', 'history'] },
  defaultReserveRate: { label: 'Reserve rate, where missing', only: ['consumers', 'history'] },
  unknownConsumers: {
    label: 'Unknown consumers',
    choices: { skip: 'skip them', add: 'add them' },
    only: ['history', 'requests'],
  },
  duplicates: { label: 'Repeated figures', choices: { sum: 'add them up' }, only: ['history', 'requests'] },
  decimal: { label: 'Decimal mark', choices: { point: 'point (1,250.5)', comma: 'comma (1.250,5)' } },
  dateOrder: {
    label: 'Date order',
    choices: { dmy: 'day first', mdy: 'month first', ymd: 'year first' },
    only: ['history', 'orders', 'requests'],
  },
  delimiter: {
    label: 'Separator',
    choices: { comma: 'comma', semicolon: 'semicolon', tab: 'tab', pipe: 'pipe' },
  },
  encoding: { label: 'Encoding', example: 'windows-1250' },
  sheet: { label: 'Sheet', example: 'Its name or number' },
  columns: { label: 'My own headers', example: 'depot:Home yard' },
};

export interface Offer {
  label: string;
  option: TableOptions;
}

/** A remedy spells out the options that would settle it, such as `decimal=comma`. */
const SPELLED_OPTION =
  /\b(decimal|dateOrder|duplicates|unknownConsumers|defaultWeight|encoding|delimiter)=([\w-]+)|\b(sheet|columns)=(.+?)(?=,? or \3=|\.?$)/g;

export function offersIn(remedies: string[]): Offer[] {
  const offers = new Map<string, Offer>();
  for (const match of remedies.flatMap((remedy) => [...remedy.matchAll(SPELLED_OPTION)])) {
    const [name, value] = [(match[1] ?? match[3]) as OptionName, match[2] ?? match[4]];
    const label = labelOf(name, value);
    offers.set(label, { label, option: { [name]: value } });
  }
  return [...offers.values()];
}

function labelOf(name: OptionName, value: string): string {
  const [, role, header] = (name === 'columns' && /^(\w+):(.*)$/.exec(value)) || [];
  if (role) return header ? `Take “${header}” as the ${role}` : `Ignore the file’s ${role}`;
  return `${OPTIONS[name].label}: ${OPTIONS[name].choices?.[value] ?? value}`;
}

/** A header that is named joins those named before. Any other option replaces its earlier value. */
export function settled(options: TableOptions, option: TableOptions): TableOptions {
  const columns = [options.columns, option.columns].filter(Boolean).join(',') || undefined;
  return { ...options, ...option, columns };
}
