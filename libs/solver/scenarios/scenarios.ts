/** Days that may come, each with its probability. */
export interface Scenarios {
  /** By day. They add up to 1. */
  probability: Float64Array;
  /** By day, then by consumer. */
  requests: Float64Array[];
}
