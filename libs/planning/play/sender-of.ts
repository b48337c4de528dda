import type { Problem } from '#documents/problem.js';
import { loanLinksOf } from '#rules/sending/pools.js';
import type { Network } from '#solver/model.js';
import type { GuideDay } from '../look-ahead/guide-days.js';
import { lookAheadOver } from '../look-ahead/look-ahead.js';
import type { Sender } from './play-day.js';

export function senderOf({ fleet, totalDemand }: Problem, network: Network, days: GuideDay[]): Sender {
  const looksAhead = fleet.sending === 'look-ahead';
  return {
    network,
    links: loanLinksOf(fleet),
    ...(looksAhead && { lookAhead: lookAheadOver(days, totalDemand) }),
  };
}
