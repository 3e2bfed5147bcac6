/** The interrupt system's state lies in shared memory, as doubles: the core polls it, and the devices feed it. */

export const NONE = -1;

/** A flag is sampled in one cycle and polled in the next, so it counts from the end of that second cycle. */
export const POLLING_DELAY = 2;

export const MOST_LINES = 7;

export const SYSTEM = {
  /** The indexes of the lines in service, or NONE. */
  low: 0,
  high: 1,
  /** The end of the last RETI or write to IE or IP, where a poll is refused. */
  blockedAt: 2,
} as const;

/** One record for each line. They follow SYSTEM, each `LINE_SIZE` long, and an empty one ends them. */
export const LINE = {
  /** The request is seen in the samples of the cycles from `from` up to, but not including, `until`. */
  from: 0,
  until: 1,
  calls: 2,
  /** For a timer that counts the clock: one of its overflows, and the time between them. */
  overflowAt: 3,
  period: 4,
  /** When `timedFlag` is next set. */
  raiseAt: 5,
  /** Eight bytes: see LINE_BYTE. */
  bytes: 6,
} as const;

export const LINE_BYTE = {
  /** The flags that ask for an interrupt at present. */
  requestingFlags: 0,
  // The rest is as in the line's InterruptSource.
  vector: 1,
  register: 2,
  selfClearingFlag: 3,
  edgeBit: 4,
  endsPowerDown: 5,
  timedFlag: 6,
  lead: 7,
} as const;

export const SYSTEM_SIZE = 3;
export const LINE_SIZE = 7;
export const INTERRUPT_STATE_SIZE = SYSTEM_SIZE + (MOST_LINES + 1) * LINE_SIZE;
