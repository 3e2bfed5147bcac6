/** A counter's state, as doubles. Those of timers 0 and 1 lie in shared memory, for the core to use as well. */
export const COUNTER = {
  /** The rest is as it was at this time. */
  since: 0,
  /** Counts left to the next overflow. */
  remaining: 1,
  overflows: 2,
  /** The counts from one overflow to the next, and the counts in a machine cycle. */
  period: 3,
  rate: 4,
  /** When it last overflowed, and how long that was after the overflow before. */
  lastOverflow: 5,
  lastGap: 6,
  /** 1 while the core may start, stop, read and load the timer by itself. */
  isPlain: 7,
} as const;

export const COUNTER_SIZE = 8;

/** Each timer's bits in TCON. */
export const TR = [0x10, 0x40];
export const TF = [0x20, 0x80];

export const SIZE_IN_MODE = [0x2000, 0x10000, 0x100, 0x100];
