/** About a frame. */
const SHORTEST_REST_MS = 16;
const LONGEST_REST_MS = 50;
/** A change shows late by at most this share of the time between changes, which the eye does not notice. */
const JITTER = 1 / 6;

/** Waking costs more than a simple program does, so a run that is ahead sleeps longer while little changes. */
export class Tempo {
  private last = 0;
  private gap = 0;

  /** A panel has had a change to show. Times are by the wall clock. */
  changed(now: number): void {
    this.gap = now - this.last;
    this.last = now;
  }

  /** The user has done something, and looks for the effect. */
  touched(now: number): void {
    this.gap = 0;
    this.last = now;
  }

  rest(now: number): number {
    const calm = Math.max(this.gap, now - this.last);
    return Math.round(Math.min(LONGEST_REST_MS, Math.max(SHORTEST_REST_MS, JITTER * calm)));
  }
}
