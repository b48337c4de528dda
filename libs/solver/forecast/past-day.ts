/** A day on which something was asked for. */
export interface PastDay {
  /** In days before the one being planned. */
  age: number;
  /** By consumer. */
  requests: Float64Array;
  total: number;
}

/** Whether every known request is a whole number. */
export function areCounts(days: PastDay[]): boolean {
  return days.every(({ requests }) => requests.every((request) => Number.isInteger(request || 0)));
}
