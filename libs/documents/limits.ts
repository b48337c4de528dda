/** Bounds on what a document may hold, far above real use. They keep every product of two figures finite. */
export const LIMITS = {
  consumers: 1_000_000,
  depots: 100_000,
  idLength: 200,
  textLength: 2_000,
  vehicles: 1e9,
  demand: 1e12,
  smallestFactor: 1e-6,
  largestFactor: 1e9,
  timeLimitSeconds: 3_600,
  nesting: 16,
} as const;
