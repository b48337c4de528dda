import { countOf } from '#rules/ledgers/lot-book.js';
import type { Board, Loan } from '#rules/sending/board.js';
import { weighted } from '#rules/sending/network.js';
import { send } from '#rules/sending/send.js';
import { excessOf, minus, roundUp, totalOf } from '#rules/tolerances.js';
import { pairedOff } from '../arranging/sources.js';
import type { DueBack } from '../look-ahead/day-so-far.js';
import { Agenda } from './agenda.js';
import { lendableIn, type Home, type Opening } from './opening.js';
import { addCosts, type Played, type Sender } from './sender.js';

/** Vehicles that are due back. */
interface Trip extends Home {
  minute: number;
  consumer: number;
  isDirect: boolean;
}

/** A call that had to wait, and the last minute at which it may be served. */
interface Deadline {
  minute: number;
  consumer: number;
  demand: number;
}

/** The two ledgers of a day that is being played, as bare counts. A test holds it to the server's own. */
export class PlayedDay {
  private readonly board: Board & { mayBeServed: Uint8Array };
  /** By consumer. `covered` is the room in its vehicles, and all that needs none any more. */
  private readonly direct: Float64Array;
  private readonly sent: Float64Array;
  private readonly done: Float64Array;
  private readonly covered: Float64Array;
  private readonly heard: Uint8Array;
  /** By consumer: its calls that have a deadline still to come, as they stood when they began to wait. */
  private readonly timed: Float64Array;
  /** By consumer: its direct vehicles that have had no load yet. */
  private readonly idle: Map<number, Home[]> = new Map();
  private readonly trips = new Agenda<Trip>();
  private readonly deadlines = new Agenda<Deadline>();
  private readonly played: Played;
  private consumersWaiting: number = 0;

  constructor(
    private readonly sender: Sender,
    opening: Opening,
  ) {
    const { network, links, firstHirer, clock } = sender;
    const size = opening.direct.length;
    // One buffer, since a plan plays thousands of short days.
    const figures = new Float64Array(7 * size);
    const column = (at: number): Float64Array => figures.subarray(at * size, (at + 1) * size);
    [this.direct, this.sent, this.done, this.covered, this.timed] = [0, 1, 2, 3, 4].map(column);
    this.heard = new Uint8Array(size);
    this.board = {
      ...{ network, links, firstHirer, requests: column(5), unmet: column(6) },
      mayBeServed: new Uint8Array(size).fill(clock?.hasTrips ? 1 : 0),
      waiting: opening.reserve.slice(),
      lendable: lendableIn(opening),
      covered: sender.lookAhead || links.length > 0 ? undefined : this.covered,
    };
    this.played = { shortfall: 0, unmet: 0, loanCost: 0, cost: opening.cost ?? 0 };
    for (let consumer = 0; consumer < size; consumer++) {
      const vehicles = (this.direct[consumer] = opening.direct[consumer]);
      this.covered[consumer] = network.directRate[consumer] * vehicles;
      if (vehicles === 0 || !clock || clock.trip[consumer] === Infinity) continue;
      const homes = opening.homes?.get(consumer) ?? [
        { pool: network.depotOf[consumer], vehicles, areGuests: false },
      ];
      this.idle.set(
        consumer,
        homes.map((home) => ({ ...home })),
      );
    }
  }

  book(booked: Float64Array, minute: number | undefined): void {
    const { mayBeServed } = this.board;
    booked.forEach((demand, consumer) => demand > 0 && this.ask(consumer, demand, minute));
    if (this.consumersWaiting === 0) return;
    const usual = mayBeServed.slice();
    mayBeServed.fill(1);
    this.allocate(minute);
    mayBeServed.set(usual);
  }

  call(consumer: number, total: number, minute: number | undefined): void {
    const { board, sender } = this;
    const waited = board.unmet[consumer];
    this.heard[consumer] = 1;
    this.ask(consumer, total, minute);
    const demand = board.unmet[consumer] - waited;
    if (!this.answerAtHome(consumer, minute) && (board.unmet[consumer] > 0 || sender.clock?.hasTrips)) {
      const usual = board.mayBeServed[consumer];
      board.mayBeServed[consumer] = 1;
      this.allocate(minute);
      board.mayBeServed[consumer] = usual;
    }

    const wait = sender.clock?.wait[consumer] ?? Infinity;
    if (wait === Infinity || demand <= 0 || board.unmet[consumer] === 0) return;
    if (wait === 0) return this.lose(consumer, Math.min(demand, board.unmet[consumer]));
    if (minute === undefined) return;
    this.timed[consumer] += demand;
    this.deadlines.add({ minute: minute + wait, consumer, demand });
  }

  /** Vehicles that are due by then come back, in time for any call whose wait ends in the same minute. */
  runUntil(minute: number): void {
    const { trips, deadlines } = this;
    for (;;) {
      const back = trips.first?.minute ?? Infinity;
      if (deadlines.first && deadlines.first.minute < Math.min(back, minute)) {
        const { consumer, demand } = deadlines.take();
        // The oldest call is served first, so all of the later ones still wait if any of this one does.
        this.timed[consumer] = minus(this.timed[consumer], demand);
        this.lose(consumer, Math.min(demand, minus(this.board.unmet[consumer], this.timed[consumer])));
      } else if (back <= minute) this.comeBack(trips.take());
      else return;
    }
  }

  result(): Played {
    const { network, unmet } = this.board;
    const { played } = this;
    return {
      ...played,
      shortfall: played.shortfall + weighted(network, unmet),
      unmet: played.unmet + totalOf(unmet),
    };
  }

  private ask(consumer: number, total: number, minute: number | undefined): void {
    this.board.requests[consumer] = total;
    this.update(consumer);
    const idle = this.idle.get(consumer);
    if (!idle || minute === undefined) return;
    const { directRate, whole } = this.board.network;
    const loads = minus(total, this.done[consumer]) / directRate[consumer];
    let starting = minus(whole ? roundUp(loads) : loads, minus(this.direct[consumer], countOf(idle)));
    for (const home of idle) {
      const vehicles = Math.min(starting, home.vehicles);
      [starting, home.vehicles] = [minus(starting, vehicles), minus(home.vehicles, vehicles)];
      this.leave(consumer, home.pool, vehicles, home.areGuests, true, minute);
    }
  }

  private update(consumer: number): void {
    const { network, requests, unmet } = this.board;
    const room =
      network.directRate[consumer] * this.direct[consumer] +
      network.reserveRate[consumer] * this.sent[consumer];
    this.covered[consumer] = room + this.done[consumer];
    if (unmet[consumer] > 0) this.consumersWaiting--;
    unmet[consumer] = excessOf(requests[consumer], this.covered[consumer]);
    if (unmet[consumer] > 0) this.consumersWaiting++;
  }

  private lose(consumer: number, demand: number): void {
    this.done[consumer] += demand;
    this.played.unmet += demand;
    this.played.shortfall += demand * this.board.network.weight[consumer];
    this.update(consumer);
  }

  /** First come, a call that needs no other pool comes down to this. A backtest plays millions of such calls. */
  private answerAtHome(consumer: number, minute: number | undefined): boolean {
    const { network, links, requests, unmet, waiting } = this.board;
    if (this.sender.lookAhead) return false;
    const [pool, rate] = [network.depotOf[consumer], network.reserveRate[consumer]];
    if (unmet[consumer] === 0 || rate === 0) return true;
    let needed = unmet[consumer] / rate;
    if (network.whole) {
      needed = Math.floor(needed);
      if (excessOf(requests[consumer], this.covered[consumer] + rate * needed) > 0) needed++;
    }
    if (links.length > 0 && needed > waiting[pool]) return false;
    this.sendFrom(pool, consumer, Math.min(needed, waiting[pool]), true, minute);
    return true;
  }

  private allocate(minute: number | undefined): void {
    const { board, sender, covered, heard } = this;
    if (this.consumersWaiting === 0 || !board.waiting.some((vehicles) => vehicles > 0)) return;
    const dueBack = (): DueBack[] =>
      this.trips.pending.flatMap(({ pool, vehicles, isDirect, minute: back }) =>
        isDirect ? [] : { pool, vehicles, inMinutes: back - minute! },
      );
    const { more, loans } = send(
      board,
      sender.lookAhead?.pricesFor(board, { covered, heard, minutes: minute, dueBack }),
    );
    addCosts(sender, loans, this.played);

    // As on the server, the consumers listed first get a pool's own vehicles, and the later ones those of others.
    const takers = new Map<number, { consumer: number; vehicles: number }[]>();
    for (let consumer = 0; consumer < more.length; consumer++) {
      const pool = board.network.depotOf[consumer];
      if (more[consumer] > 0)
        (takers.get(pool) ?? takers.set(pool, []).get(pool)!).push({ consumer, vehicles: more[consumer] });
    }
    for (const [pool, served] of takers) {
      const others = loans.filter(({ to }) => to === pool);
      const own: Loan = { from: pool, to: pool, vehicles: minus(countOf(served), countOf(others)) };
      for (const [{ from }, { consumer }, vehicles] of pairedOff([own, ...others], served))
        this.sendFrom(
          from,
          consumer,
          vehicles,
          sender.pools?.list[from].depot === sender.pools?.list[pool].depot,
          minute,
        );
    }
  }

  /** Within their own depot, guests are the first to go. */
  private sendFrom(
    pool: number,
    consumer: number,
    vehicles: number,
    isLocal: boolean,
    minute: number | undefined,
  ): void {
    if (vehicles === 0) return;
    const { waiting, lendable, firstHirer = Infinity } = this.board;
    const guests = isLocal ? Math.min(vehicles, excessOf(waiting[pool], lendable[pool])) : 0;
    waiting[pool] = excessOf(waiting[pool], vehicles);
    lendable[pool] = Math.min(waiting[pool], excessOf(lendable[pool], vehicles - guests));
    this.sent[consumer] += vehicles;
    this.update(consumer);
    if (minute === undefined || !this.sender.clock?.hasTrips) return;
    if (pool >= firstHirer)
      return this.leave(consumer, this.sender.homeOfHired!(pool, consumer), vehicles, true, false, minute);
    this.leave(consumer, pool, guests, true, false, minute);
    this.leave(consumer, pool, vehicles - guests, false, false, minute);
  }

  private leave(
    consumer: number,
    pool: number,
    vehicles: number,
    areGuests: boolean,
    isDirect: boolean,
    now: number,
  ): void {
    const minute = now + this.sender.clock!.trip[consumer];
    if (vehicles > 0 && minute < Infinity)
      this.trips.add({ minute, consumer, pool, vehicles, areGuests, isDirect });
  }

  private comeBack({ minute, consumer, pool, vehicles, areGuests, isDirect }: Trip): void {
    const { network, requests, waiting, lendable } = this.board;
    const { directRate, reserveRate } = network;
    const open = excessOf(requests[consumer], this.done[consumer]);
    this.done[consumer] += isDirect
      ? Math.min(directRate[consumer] * vehicles, open)
      : Math.min(
          reserveRate[consumer] * vehicles,
          excessOf(open, directRate[consumer] * this.direct[consumer]),
        );
    const out = isDirect ? this.direct : this.sent;
    out[consumer] = excessOf(out[consumer], vehicles);
    waiting[pool] += vehicles;
    if (!areGuests) lendable[pool] += vehicles;
    this.update(consumer);
    this.allocate(minute);
  }
}
