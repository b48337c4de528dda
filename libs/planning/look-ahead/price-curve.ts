import { ACCUMULATED_ERROR } from '#solver/tolerances.js';
import { ValueHistogram } from './value-histogram.js';

/** What waiting vehicles are worth if they stay. A step's price holds until `upTo` of them have left. */
export type PriceCurve = { upTo: number; price: number }[];

const histogram = new ValueHistogram();

/** Bid prices: the k-th vehicle is worth the mean, over the days, of the k-th best load still to come. */
export function priceCurveOf(
  waiting: number,
  days: readonly { probability: number }[],
  addLoads: (day: number, loads: ValueHistogram) => void,
): PriceCurve {
  const sum = days.reduce((total, { probability }) => total + probability, 0);
  // How much the price rises once so many vehicles have left.
  const rises = new Map([[0, 0]]);
  const crumb = waiting * ACCUMULATED_ERROR;
  const rise = (gone: number, by: number): void => {
    const at = gone > crumb ? gone : 0;
    rises.set(at, (rises.get(at) ?? 0) + by);
  };
  days.forEach(({ probability }, day) => {
    addLoads(day, histogram);
    let [gone, above] = [waiting, 0];
    histogram.drain((value, vehicles) => {
      if (gone <= crumb) return;
      if (gone < waiting) rise(gone, ((above - value) * probability) / sum);
      gone -= vehicles;
      above = value;
    });
    if (gone < waiting) rise(gone, (above * probability) / sum);
  });

  const starts = [...rises.keys()].sort((first, second) => first - second);
  let price = 0;
  return starts.map((gone, step) => ({
    upTo: starts[step + 1] ?? waiting,
    price: (price += rises.get(gone)!),
  }));
}

/** `own`, moved where need be to no more than `below` under `other`, and no more than `above` over it. */
export function keptNear(own: PriceCurve, other: PriceCurve, below: number, above: number): PriceCurve {
  const curve: PriceCurve = [];
  for (let [step, otherStep] = [0, 0]; step < own.length;) {
    const [mine, theirs] = [own[step], other[otherStep]];
    const upTo = Math.min(mine.upTo, theirs.upTo);
    curve.push({ upTo, price: Math.min(Math.max(mine.price, theirs.price - below), theirs.price + above) });
    if (mine.upTo === upTo) step++;
    if (theirs.upTo === upTo) otherStep++;
  }
  return curve;
}
