/** Frames whose edges are put off, in shared memory so that the core can add to them. They are in no snapshot. */
export const BURST = {
  /** How many frames there are. */
  count: 0,
  /** How many the core may make them up to. */
  room: 1,
  /** When the start bit and the stop bit of the last begin. */
  start: 2,
  stopAt: 3,
  cyclesPerBit: 4,
  /** SCON as it was when the last was sent. */
  scon: 5,
  /** When the start bit of the one before the last begins. */
  startBefore: 6,
} as const;

export const BURST_SIZE = 7;
export const MOST_FRAMES = 256;
