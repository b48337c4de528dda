/** Stored with every fixed plan. Raise it whenever the same problem may get a different plan. */
export const SOLVER_VERSION: string = '3';
