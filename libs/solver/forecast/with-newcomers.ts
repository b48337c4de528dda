import { totalOf } from '../rounding.js';
import { areCounts, type PastDay } from './past-day.js';

/** However large the newcomers are now, the consumers of an old day keep this share of it. */
const LEAST_SHARE_KEPT = 0.01;

/**
 * Fills in the requests that are NaN because their consumer had yet to appear. A newcomer repeats its own
 * shares of later days, week by week. One that has never appeared is taken for the median consumer.
 * The days are oldest first.
 */
export function withNewcomers(days: PastDay[]): PastDay[] {
  if (!days[0].requests.some(Number.isNaN)) return days;
  const firstSeen = Array.from(days[0].requests, (_, consumer) =>
    days.findIndex(({ requests }) => !Number.isNaN(requests[consumer])),
  );
  const rounds = areCounts(days);
  const add = (day: PastDay, shareOf: (consumer: number) => number): PastDay => {
    const shares = day.requests.map((request, consumer) => (Number.isNaN(request) ? shareOf(consumer) : NaN));
    const added = totalOf(shares.map((share) => share || 0));
    const total = day.total / Math.max(LEAST_SHARE_KEPT, 1 - added);
    const requests = day.requests.map((request, consumer) => {
      const guess = shares[consumer] * total;
      return Number.isNaN(request) ? (rounds ? Math.round(guess) : guess) : request;
    });
    return { age: day.age, requests, total: totalOf(requests.map((request) => request || 0)) };
  };

  const filled = [...days];
  for (let day = days.length - 1; day >= 0; day--) {
    filled[day] = add(days[day], (consumer) => {
      if (firstSeen[consumer] < 0) return NaN;
      const known = days.length - firstSeen[consumer];
      const { requests, total } = filled[day + (known < 7 ? known : known - (known % 7))];
      return requests[consumer] / total;
    });
  }
  return firstSeen.includes(-1) ? withStrangers(filled) : filled;
}

function withStrangers(days: PastDay[]): PastDay[] {
  const sizes = days[0].requests.map((_, consumer) =>
    days.reduce((sum, { requests }) => sum + requests[consumer], 0),
  );
  const known = [...sizes.keys()].filter((consumer) => !Number.isNaN(sizes[consumer]));
  const median = known.sort((first, second) => sizes[first] - sizes[second])[(known.length - 1) >> 1];
  return days.map(({ age, requests: own }, day) => {
    // Each takes the median consumer's requests from other weeks, so that they do not all peak together.
    const requests = own.map((request, consumer) =>
      Number.isNaN(request) ? days[(day + 7 * (consumer + 1)) % days.length].requests[median] : request,
    );
    return { age, requests, total: totalOf(requests) };
  });
}
