// Every tolerance for rounding error in the solver and in planning. Each is a share of the figures compared,
// unless it says otherwise. The gaps at which a search settles are choices, and stand beside that search.

/** The error of a few operations, such as leaves 0.1 × 3 a hair above 0.3. */
export const FLOAT_ERROR = 2 ** -46;

/** Two prices, or two values of a dual function, are the same one. */
export const DUAL_TOLERANCE = 1e-13;

/** The error of a long sum or a chain of products. Two results this close are a tie. */
export const ACCUMULATED_ERROR = 1e-12;

/** Vehicles may be scaled by this much to add up to the fleet, with no effect on a proved optimum. */
export const RESCALING_TOLERANCE = 1e-11;

/** Every case 2b step of the classic iteration lands exactly on a tie, which rounding error must not break. */
export const CLASSIC_TIE = 1e-10;

/** Decimals that keep a limit on paper may miss it by this much. */
export const FEASIBILITY_TOLERANCE = 1e-9;

/** A value this close to its bound is optimal, and a smaller gain is no gain. */
export const OPTIMALITY_TOLERANCE = 1e-9;

/** What a linear program's solution may be off by, in the program's own units, which are near 1. */
export const LP_TOLERANCE = 1e-8;

/** A figure this far from a whole number, as an amount, is that number. */
export const INTEGRALITY_TOLERANCE = 1e-6;
