/**
 * Hears what the program does. With a probe attached the CPU uses its traced core, which is slower but gives the same
 * run. A probe may look at anything and halt the chip, and changes nothing else. It is called in the middle of an
 * instruction: `cpu.instruction` and the time are right, `cpu.pc` is not.
 */
export interface Probe {
  /**
   * True promises that until the core returns the probe looks at no pin, part or device's register, and does not need
   * `settled` after each change to them. That is much faster.
   */
  ignoresDevices?(): boolean;
  /** The `mask` bits of a location in `readWatch` are about to be read, or of one in `writeWatch` were just written. */
  accessed?(location: number, mask: number, isWrite: boolean): void;
  /** SP has moved up to an address in `pushWatch`, which is about to be written. */
  pushed?(address: number): void;
  /** ACALL or LCALL has pushed its return address. */
  called?(target: number): void;
  /** The chip has pushed `returnAddress` to serve an interrupt. */
  interrupted?(vector: number, returnAddress: number): void;
  /** RET or RETI has popped `target`. */
  returned?(target: number, isReti: boolean): void;
  /** The chip is between two instructions, and its devices may have changed something since the last call. */
  settled?(): void;
  reset?(): void;
}
