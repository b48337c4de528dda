// All that counts against a column's claim to a role, besides the strength of its header.
import { parseDate } from '../cells/date-text.js';
import { isFigure } from '../cells/figure-text.js';
import { parseTime } from '../cells/time-text.js';
import { unitNamed } from '../cells/units.js';
import { namesClosedDays } from '../consumers/closed-days.js';
import type { ConsumerDirectory } from '../consumers/consumer-directory.js';
import type { Cell } from '../sheet.js';
import { type ColumnSample, isDate, isWrittenDate } from './column-sample.js';
import { type Claim, headerWords } from './headers.js';
import { MONEY_WORD, NO_QUANTITY, type Role } from './synonyms.js';

export interface Contender extends Claim {
  sample: ColumnSample;
}

export interface Contest {
  /** The other columns that claim the role. */
  rivals: Contender[];
  directory: ConsumerDirectory;
  demandUnit: string | undefined;
  /** Whether two columns would give different results in some row. */
  disagree(first: Contender, second: Contender): boolean;
}

export interface Objection {
  applies(contender: Contender, contest: Contest): boolean;
  /** Taken off the strength. Infinity rules the column out. */
  cost: number;
  /** A warning if the column wins all the same, or if it is ruled out and no other takes its place. */
  doubt?: string;
  /** The doubt is too grave to read on. */
  isGrave?: true;
}

export interface RoleEvidence {
  objections: Objection[];
  /** Whether a column could have the role by its cells alone. */
  suits?(sample: ColumnSample, directory: ConsumerDirectory, mayAdd: boolean): boolean;
  /** Whether two cells of a row would give different results. Without it, only equal claims are a doubt. */
  conflict?(first: Cell, second: Cell, directory: ConsumerDirectory): boolean;
}

const isMoney = ({ sample }: Contender): boolean => (sample.unit ?? sample.unitBelow)?.kind === 'money';
const knownShare = ({ sample }: Contender, { directory }: Contest): number =>
  sample.share((cell) => directory.find(cell) !== undefined);
const MONEY = 'This column seems to hold money.';

const FIGURE: RoleEvidence = {
  objections: [
    { applies: ({ sample }) => sample.lacks(isFigure), cost: 45 },
    { applies: (it) => it.strength < 45 && it.sample.cells.length === 0, cost: 25 },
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
    {
      applies: ({ hint, sample }) =>
        hint === 'mayBeNumber' && (sample.isSerial || /#|\bno\b/i.test(sample.header)),
      cost: 30,
      doubt: 'This column seems to hold order numbers, and not quantities.',
      isGrave: true,
    },
    {
      applies: ({ sample }) =>
        /^request$/i.test(sample.header) && sample.isSerial && sample.numbers[0] >= 1_000,
      cost: 25,
    },
    {
      applies: ({ sample }, { rivals, demandUnit = '' }) => {
        const unit = unitNamed(demandUnit);
        return (
          unit !== undefined && sample.unit !== unit && rivals.some((rival) => rival.sample.unit === unit)
        );
      },
      cost: 12,
    },
  ],
  suits(sample) {
    const words = headerWords(sample.header);
    const countsNothing = MONEY_WORD.test(words) || NO_QUANTITY.test(words) || sample.unit?.kind === 'money';
    return sample.share(isFigure) > 0.8 && !countsNothing && !sample.isSerial;
  },
  conflict: (first, second) => first !== second && isFigure(second),
};

const RATE: RoleEvidence = {
  objections: [
    { applies: isMoney, cost: 20, doubt: `${MONEY} A rate is the demand that one vehicle serves.` },
  ],
};

export const EVIDENCE: Partial<Record<Role, RoleEvidence>> = {
  request: FIGURE,
  demand: FIGURE,
  directRate: RATE,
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
      sample.share((cell) => !isFigure(cell) && (mayAdd ? !isDate(cell) : directory.has(cell))) > 0.5,
    conflict(first, second, directory) {
      const [one, other] = [directory.find(first), directory.find(second)];
      return !!one && !!other && one.id !== other.id;
    },
  },
  date: {
    objections: [{ applies: ({ sample }) => !sample.cells.some(isDate), cost: 30 }],
    suits: (sample) => sample.share(isWrittenDate) > 0.8,
    conflict: (first, second) =>
      first !== second &&
      isDate(second) &&
      JSON.stringify(parseDate(first)) !== JSON.stringify(parseDate(second)),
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
