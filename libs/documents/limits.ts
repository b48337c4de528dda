/** Bounds on what a document may hold, far above real use. They keep every product of two figures finite. */
export const LIMITS = {
  consumers: 1_000_000,
  depots: 100_000,
  kinds: 20,
  hirers: 50,
  /** Of a list of vehicles. A named vehicle is one entry. */
  vehicleEntries: 10_000,
  arcs: 200_000,
  tripDays: 60,
  idLength: 200,
  textLength: 2_000,
  vehicles: 1e9,
  demand: 1e12,
  smallestFactor: 1e-6,
  largestFactor: 1e9,
  timeLimitSeconds: 3_600,
  nesting: 16,
  tableBytes: 50_000_000,
  tableUnzippedBytes: 100_000_000,
  tableTexts: 1_100_000,
  tableSheets: 200,
  tableRows: 1_100_000,
  tableColumns: 50_000,
  tableCells: 10_000_000,
  tableCellLength: 32_767,
} as const;

/** Tighter bounds for a server, which must keep answering others. The command line is free of them. */
export const SERVER_LIMITS = {
  consumers: 200_000,
  jsonBytes: 32_000_000,
  /** Enough for the largest fleet, with a name for every consumer. */
  jsonValues: 2_000_000,
  importedFigures: 1_100_000,
  /** Of history, for one plan. */
  historyFigures: 3_000_000,
  /** Of history, for the prices of one look-ahead day. */
  lookAheadFigures: 500_000,
  /** Of the large bodies that are being read or worked on together. */
  bodyBytesAtOnce: 50_000_000,
  bodyWaitSeconds: 60,
  uploadSeconds: 300,
  tablesAtOnce: 2,
  tablesWaiting: 100,
  tableMemoryMb: 1_024,
  tableSeconds: 120,
  failedSignInsPerMinute: 100,
} as const;
