// All that counts against a column's claim to a role, besides the strength of its header.
import { parseDate } from '../cells/date-text.js';
import { isFigure } from '../cells/figure-text.js';
import { parseTime } from '../cells/time-text.js';
import { unitNamed } from '../cells/units.js';
import { namesClosedDays } from '../consumers/closed-days.js';
import type { ConsumerDirectory } from '../consumers/consumer-directory.js';
import { unmetIn, yesOrNo } from '../consumers/service-terms.js';
import type { Cell } from '../sheet.js';
import { type ColumnSample, isDate, isWrittenDate } from './column-sample.js';
import { type Claim, claimOf, headerKey, headerWords } from './headers.js';
import { BOOKKEEPING, MONEY_WORD, NO_QUANTITY, type Role, SERVICE_WORD, SYNONYMS } from './synonyms.js';

export interface Contender extends Claim {
  sample: ColumnSample;
}

export interface Contest {
  /** The other columns that claim the role. */
  rivals: Contender[];
  directory: ConsumerDirectory;
  depots: ConsumerDirectory | undefined;
  demandUnit: string | undefined;
  /** Whether its first dates are within a year of those in the column that is the date. */
  isNearDate(contender: Contender): boolean;
  /** Whether the second column has a cell wherever the first has. */
  covers(first: Contender, second: Contender): boolean;
  /** Whether two columns would give different results in some row. */
  disagree(first: Contender, second: Contender): boolean;
}

export interface Objection {
  applies(contender: Contender, contest: Contest): boolean;
  /** Taken off the strength. Infinity rules the column out. */
  cost: number;
  /** A warning if the column wins all the same, or if it is ruled out and no other takes its place. */
  doubt?: string;
}

export interface RoleEvidence {
  objections: Objection[];
  /** Whether a column could have the role by its cells alone. */
  suits?(sample: ColumnSample, directory: ConsumerDirectory, mayAdd: boolean): boolean;
  /** Whether it is worth offering to a person, if no column has the role. */
  couldBe?: (sample: ColumnSample) => boolean;
  /** Whether two cells of a row would give different results. Without it, only equal claims are a doubt. */
  conflict?: (first: Cell, second: Cell, directory: ConsumerDirectory) => boolean;
}

const isMoney = ({ sample }: Contender): boolean => (sample.unit ?? sample.unitBelow)?.kind === 'money';
const knownShare = ({ sample }: Contender, { directory }: Contest): number =>
  sample.share((cell) => directory.find(cell) !== undefined);
const MONEY = 'This column seems to hold money.';

const ORDER_NUMBERS = 'This column seems to hold order numbers, and not quantities.';
/** Headers that may count things, or number them. */
const COUNTS_OR_NUMBERS = /^(requests?|orders?|load|container|package|parcel)( no)?$/;
const PER_DISTANCE =
  /(\/|\bper |\bpro |\bje )\s*(t?km|kilomet|mi\b|mile|h\b|hr\b|hour)|\b(km|mile|hourly)\b/i;
const LOAD = /load|capacity|kapazit|nutzlast|carries|(per|a) (truck|vehicle|van|wagon|trip)/;

function isOrderNumbers({ hint, sample }: Contender, { rivals }: Contest): boolean {
  const words = headerWords(sample.header);
  const { numbers } = sample;
  if (hint === 'mayBeNumber') {
    const isLong =
      numbers.every((number) => Number.isInteger(number) && number >= 1_000) &&
      numbers.some((number) => number % 5 !== 0);
    const yields = rivals.some((rival) => rival.sample.numbers.length > 0) && (isLong || sample.countsRows);
    if (sample.isSerial || sample.lacks(isFigure) || (yields && sample.variety > 1)) return true;
  }
  // Holdback's own dispatch sheet is headed `request`.
  if (!COUNTS_OR_NUMBERS.test(words) || sample.header === 'request') return false;
  const isDense = Math.max(...numbers) - Math.min(...numbers) <= 3 * numbers.length;
  return words.endsWith(' no') || (sample.isSerial && sample.isReferences && numbers[0] >= 1_000 && isDense);
}

const isOrderHeader = ({ header }: ColumnSample): boolean => claimOf(header, SYNONYMS.order) !== undefined;

function isServiceDate(sample: ColumnSample): boolean {
  const words = headerWords(sample.header);
  return SERVICE_WORD.test(words) && !BOOKKEEPING.test(words) && sample.share(isDate) > 0.8;
}

function countsSomething(sample: ColumnSample): boolean {
  const words = headerWords(sample.header);
  const countsNothing = MONEY_WORD.test(words) || NO_QUANTITY.test(words) || sample.unit?.kind === 'money';
  return sample.share(isFigure) > 0.8 && !countsNothing && !sample.isSerial;
}

const FIGURE: RoleEvidence = {
  objections: [
    { applies: ({ sample }) => sample.lacks(isFigure), cost: 45 },
    { applies: (it) => it.strength >= 45 && isMoney(it), cost: 20 },
    {
      applies: ({ hint }) => hint === 'mayBeOther',
      cost: 0,
      doubt: 'This header seems to name something other than what was asked for.',
    },
    {
      applies: ({ sample }) => /\b000s?\b|thousand|\btsd\b|тыс/i.test(sample.header),
      cost: 0,
      doubt: 'These seem to be thousands, but are read as they stand.',
    },
    {
      applies: (it, { demandUnit = '' }) =>
        it.strength < 45 &&
        unitNamed(demandUnit)?.kind !== 'money' &&
        (isMoney(it) || (it.hint === 'mayBeMoney' && it.sample.hasCents)),
      cost: 25,
      doubt: MONEY,
    },
    { applies: isOrderNumbers, cost: Infinity, doubt: ORDER_NUMBERS },
    {
      applies: ({ sample }) =>
        COUNTS_OR_NUMBERS.test(headerWords(sample.header)) && sample.isSerial && sample.numbers[0] >= 1_000,
      cost: 25,
      doubt: ORDER_NUMBERS,
    },
    {
      applies: (it, { rivals, demandUnit = '' }) => {
        const isInUnit = ({ sample }: Contender): boolean =>
          headerKey(sample.header) === headerKey(demandUnit) ||
          (!!sample.unit && sample.unit === unitNamed(demandUnit));
        return demandUnit !== '' && !isInUnit(it) && rivals.some(isInUnit);
      },
      cost: 12,
    },
  ],
  suits: countsSomething,
  couldBe: (sample) =>
    sample.share(isFigure) > 0.5 &&
    !/(^| )(id|no|nr|number|ref|order)$/.test(headerWords(sample.header)) &&
    !(sample.isSerial && sample.isReferences),
  conflict: (first, second) => first !== second && isFigure(second),
};

const A_RATE = 'A rate is the demand that one vehicle serves.';

const RATE: RoleEvidence = {
  objections: [
    {
      applies: ({ sample }) => PER_DISTANCE.test(sample.header),
      cost: Infinity,
      doubt: `This seems to be a price, so it is not read. ${A_RATE}`,
    },
    {
      applies: (it, { rivals }) =>
        isMoney(it) || (it.strength < 50 && it.sample.hasCents && rivals.length > 0),
      cost: 20,
      doubt: `${MONEY} ${A_RATE}`,
    },
  ],
  couldBe: (sample) => sample.share(isFigure) > 0.5 && !PER_DISTANCE.test(sample.header),
  conflict: (first, second) => first !== second && isFigure(second),
};

export const EVIDENCE: Partial<Record<Role, RoleEvidence>> = {
  request: FIGURE,
  demand: FIGURE,
  directRate: {
    ...RATE,
    suits: (sample) => LOAD.test(headerWords(sample.header)) && sample.share(isFigure) > 0.8,
  },
  reserveRate: RATE,
  consumer: {
    objections: [
      {
        applies: (it, contest) =>
          knownShare(it, contest) === 0 &&
          contest.rivals.some((rival) => !rival.sample.countsRows && knownShare(rival, contest) > 0.5),
        cost: 30,
      },
      {
        applies: (it, contest) =>
          knownShare(it, contest) === 0 &&
          contest.rivals.length > 0 &&
          it.sample.share((cell) => contest.depots?.has(cell) ?? false) > 0.5,
        cost: 30,
      },
      {
        applies: (it, contest) =>
          it.hint === 'mayBeName' && it.sample.isReferences && knownShare(it, contest) === 0,
        cost: 40,
        doubt: 'This column seems to hold order numbers, and not consumers.',
      },
      {
        applies: (it, contest) =>
          it.hint === 'mayBeNumber' &&
          it.sample.variety > 3 &&
          it.sample.isReferences &&
          knownShare(it, contest) === 0,
        cost: 0,
        doubt: 'This column seems to hold order numbers, and not consumers.',
      },
      {
        // A bare id that only numbers the rows.
        applies: (it, contest) =>
          it.hint === 'mayBeNumber' &&
          contest.rivals.some((rival) =>
            knownShare(it, contest) === 0
              ? rival.sample.variety > 0 &&
                (it.sample.countsRows || it.sample.variety >= 1.5 * rival.sample.variety)
              : it.sample.countsRows &&
                (knownShare(it, contest) < knownShare(rival, contest) || contest.disagree(it, rival)),
          ),
        cost: 25,
      },
    ],
    suits: (sample, directory, mayAdd) =>
      sample.share((cell) => !isFigure(cell) && (mayAdd ? !isDate(cell) : directory.has(cell))) > 0.5 &&
      !(mayAdd && sample.variety > 3 && sample.isReferences),
    couldBe: (sample) =>
      sample.share(isWrittenDate) < 0.5 &&
      !isOrderHeader(sample) &&
      !(sample.variety > 3 && sample.isReferences) &&
      !sample.hasCents,
    conflict(first, second, directory) {
      const [one, other] = [directory.find(first), directory.find(second)];
      return !!one && !!other && one.id !== other.id;
    },
  },
  date: {
    objections: [
      { applies: ({ sample }) => !sample.cells.some(isDate), cost: 30 },
      {
        // Demand belongs to the day on which it needs a vehicle.
        applies: (it, contest) =>
          claimOf(it.sample.header, SYNONYMS.ordered) !== undefined &&
          contest.rivals.some((rival) => isServiceDate(rival.sample) && contest.covers(it, rival)),
        cost: 19,
      },
    ],
    suits: (sample) => sample.share(isWrittenDate) > 0.8,
    couldBe: (sample) => sample.share(isDate) > 0.5 && !isOrderHeader(sample),
    conflict: (first, second) =>
      first !== second &&
      isDate(second) &&
      JSON.stringify(parseDate(first)) !== JSON.stringify(parseDate(second)),
  },
  ordered: {
    objections: [
      {
        // Under `ordered`, a number may be a day number or a quantity.
        applies: (it, contest) =>
          it.sample.share(isDate) <= 0.5 || (it.sample.lacks(isWrittenDate) && !contest.isNearDate(it)),
        cost: Infinity,
      },
    ],
  },
  unmet: {
    objections: [
      { applies: ({ sample }) => sample.lacks((cell) => unmetIn(cell) !== undefined), cost: Infinity },
    ],
  },
  onCall: {
    objections: [
      { applies: ({ sample }) => sample.lacks((cell) => yesOrNo(cell) !== undefined), cost: Infinity },
    ],
  },
  order: {
    objections: [
      {
        applies: ({ sample }) =>
          4 * sample.variety <= sample.cells.length || sample.share(isWrittenDate) > 0.5,
        cost: Infinity,
      },
    ],
  },
  time: {
    objections: [
      {
        applies: ({ sample }) => sample.share((cell) => parseTime(cell) !== undefined) < 0.5,
        cost: Infinity,
      },
      { applies: ({ column }, { rivals }) => rivals.some((rival) => rival.column < column), cost: 1 },
    ],
  },
  weight: {
    objections: [
      {
        applies: ({ sample }) => sample.unit?.kind === 'mass',
        cost: Infinity,
        doubt:
          'This column holds a mass, so it is not read. A weight is the cost of one unit of unmet demand.',
      },
      {
        // Holdback's own export is headed `weight`.
        applies: ({ hint, sample }, { rivals }) =>
          (hint === 'mayBeMass' &&
            (sample.header !== 'weight' || rivals.length > 0) &&
            sample.numbers.some((number) => number > 100)) ||
          (hint === 'mayBeMass' && sample.unitBelow?.kind === 'mass'),
        cost: 15,
        doubt: 'These may be kilograms, but are read as the cost of one unit of unmet demand.',
      },
      {
        applies: ({ hint, sample }) =>
          hint === 'mayBeRank' && new Set(sample.numbers).size > 1 && sample.numbers.every(Number.isInteger),
        cost: 0,
        doubt:
          'These are read as weights, so the highest is served first. If 1 comes first, turn them round.',
      },
    ],
    conflict: (first, second) => first !== second && isFigure(second),
  },
  usualDemand: {
    objections: [
      {
        applies: ({ sample }) => sample.lacks(isFigure),
        cost: Infinity,
        doubt: 'This column holds no figures, so it is not read.',
      },
    ],
  },
  closed: {
    objections: [
      {
        applies: ({ sample }) => sample.lacks(namesClosedDays),
        cost: Infinity,
        doubt: 'This column names no weekdays or dates, so it is not read.',
      },
    ],
  },
};
