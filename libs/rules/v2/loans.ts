import { minus, plus } from './decimals.js';
import type { Loan } from './schemas.js';

/** A day's loans hold one entry for each pair of depots, in the order of their ids, and none for no vehicles. */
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
  if (more.length === 0) return loans;
  const lent = new Map(loans.map((loan) => [pairOf(loan), loan.vehicles]));
  return withPairs(
    loans,
    more.map((loan) => ({ ...loan, vehicles: plus(lent.get(pairOf(loan)) ?? 0, loan.vehicles) })),
  );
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
