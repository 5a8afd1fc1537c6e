/** When a failed request, read or live connection is tried again. All times are in seconds. */
export interface RetryPolicy {
  /** The wait before the first retry. It doubles with each failure in a row. */
  firstDelay: number;
  /** The longest wait between two tries, unless the server asks for more with `Retry-After`. */
  maxDelay: number;
  /** How long to go on trying once there is nothing left to play. With Infinity, for ever. */
  patience: number;
  /** How long a request for a file may yield nothing before it counts as failed. */
  timeout: number;
  /** The same for a live feed, which should never be silent for long. */
  liveTimeout: number;
}

export const DEFAULT_RETRY_POLICY: RetryPolicy = {
  firstDelay: 0.1,
  maxDelay: 4,
  patience: 30,
  timeout: 20,
  liveTimeout: 8,
};

/**
 * Seconds to wait after so many `failures` in a row, from 1 up. Up to a quarter is taken off at random, so that the
 * viewers of a server that has restarted do not all return at the same moment.
 */
export const retryDelay = ({ firstDelay, maxDelay }: RetryPolicy, failures: number): number =>
  Math.min(firstDelay * 2 ** Math.min(failures - 1, 32), maxDelay) * (1 - Math.random() / 4);
