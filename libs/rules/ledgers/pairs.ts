import type { Loan } from '#documents/allocation.js';
import { minus, plus } from '../tolerances.js';

/** A day's loans, stand-ins and hires each hold one entry for each pair, in the order of their ids, and none for no vehicles. */
export function withPairs(loans: Loan[], pairs: Loan[]): Loan[] {
  const byPair = new Map([...loans, ...pairs].map((loan) => [pairOf(loan), loan]));
  return [...byPair]
    .filter(([, { vehicles }]) => vehicles > 0)
    .sort(([first], [second]) => (first < second ? -1 : 1))
    .map(([, loan]) => loan);
}

/** The pairs whose vehicles differ, as they are `after`. */
export function changedPairs(before: Loan[], after: Loan[]): Loan[] {
  const earlier = new Map(before.map((loan) => [pairOf(loan), loan.vehicles]));
  const present = new Set(after.map(pairOf));
  return [
    ...after.filter((loan) => earlier.get(pairOf(loan)) !== loan.vehicles),
    ...before.filter((loan) => !present.has(pairOf(loan))).map((loan) => ({ ...loan, vehicles: 0 })),
  ];
}

export function withLoans(loans: Loan[], more: Loan[]): Loan[] {
  return combined(loans, more, plus);
}

export function withoutLoans(loans: Loan[], fewer: Loan[]): Loan[] {
  return combined(loans, fewer, minus);
}

function combined(loans: Loan[], others: Loan[], combine: (was: number, other: number) => number): Loan[] {
  if (others.length === 0) return loans;
  const byPair = new Map(loans.map((loan) => [pairOf(loan), loan]));
  for (const { from, to, vehicles } of others) {
    const pair = pairOf({ from, to, vehicles });
    byPair.set(pair, { from, to, vehicles: combine(byPair.get(pair)?.vehicles ?? 0, vehicles) });
  }
  return withPairs([], [...byPair.values()]);
}

/** A loan by hand first cancels any that went the other way, so a mistaken one can be taken back at no cost. */
export function withLoanByHand(loans: Loan[], { from, to, vehicles }: Loan): Loan[] {
  const owed = lentBetween(loans, to, from);
  return withPairs(loans, [
    { from: to, to: from, vehicles: minus(owed, vehicles) },
    { from, to, vehicles: plus(lentBetween(loans, from, to), minus(vehicles, owed)) },
  ]);
}

export function lentBetween(loans: Loan[], from: string, to: string): number {
  return loans.find((loan) => loan.from === from && loan.to === to)?.vehicles ?? 0;
}

function pairOf({ from, to }: Loan): string {
  return `${from}\0${to}`;
}
