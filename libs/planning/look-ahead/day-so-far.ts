/** What look-ahead needs to know of today, besides the board. */
export interface DaySoFar {
  /** By consumer: the demand that its vehicles can serve, used or not. Infinity if it is to get no more. */
  covered: Float64Array;
  /** By consumer: 1 if it has called, even to ask for nothing. */
  heard: Uint8Array;
  /** Since the day's start. It counts only where the total is an estimate, or vehicles come back. */
  minutes?: number;
  dueBack?(): DueBack[];
}

/** Reserve vehicles that are on a trip. */
export interface DueBack {
  pool: number;
  vehicles: number;
  inMinutes: number;
}
