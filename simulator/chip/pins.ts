import { P0, P1, P2, P3, PORTS } from "../isa/sfrs";
import { Analog } from "./analog";
import type { ChipContext, Warn } from "./context";
import { WORD, type Memory } from "./memory";
import { ALL_PINS, isHighIn, maskOf, pinName, type Pin } from "./pin-names";
import type { StateStore } from "./state";

/** Gets the levels of all pins, and the mask of those that have changed level or begun or ceased to float. */
export type PinListener = (levels: number, changed: number) => void;

export interface PinWatch {
  setMask(mask: number): void;
}

/** One device's pull on the pins. Each call replaces the one before. */
export interface PinDriver {
  /**
   * `low` wins over a high latch, and a low latch wins over `high`, as on any quasi-bidirectional port.
   * `tiedHigh` is a closed contact to VCC, which wins over both.
   */
  drive(low: number, high?: number, tiedHigh?: number): void;
  /** The levels that the pins would have without this driver. */
  levelsWithout(): number;
}

interface Drive {
  low: number;
  high: number;
  tiedHigh: number;
}

interface Watcher {
  readonly wants: { mask: number };
  readonly listener: PinListener;
}

/** Parts that answer each other's edges for this long are oscillating; they are left as they are. */
const MOST_ROUNDS = 64;

/** The 32 port lines. A pin's level follows from its latch and from all that pulls on it. A floating pin reads 0. */
export class Pins {
  readonly analog: Analog;
  private readonly store: StateStore;
  private readonly memory: Memory;
  private readonly words: Int32Array;
  private readonly warn: Warn;
  private readonly forced;
  private readonly drives: Drive[] = [];
  private watchers: Watcher[] = [];

  // The rest follows from the above: level = latch & pass | lift.
  private pass = 0;
  private lift = 0;
  private undriven = 0;
  private listening: Watcher[] = [];
  private watched = 0;
  private toldFloating = 0;
  private telling = false;
  private untold = false;

  constructor(
    { store, memory, registers, warn }: Pick<ChipContext, "store" | "memory" | "registers" | "warn">,
    /** The pins that a high latch takes high. */
    private readonly pullUps: number,
  ) {
    this.store = store;
    this.memory = memory;
    this.words = memory.words;
    this.warn = warn;
    this.forced = store.add({ low: 0, high: 0 });
    this.analog = new Analog(store, this);
    for (const port of PORTS) registers.watch(port, 0xff, () => this.latchesChanged());
    this.combineDrives();
    this.combineWatchers();
    store.onRestore(() => {
      this.watched = 0;
      this.combineDrives();
      this.combineWatchers();
    });
  }

  latches(): number {
    const { sfr } = this.memory;
    return sfr[P0] | (sfr[P1] << 8) | (sfr[P2] << 16) | (sfr[P3] << 24);
  }

  levels(): number {
    return (this.latches() & this.pass) | this.lift;
  }

  /** The pins that nothing pulls either way. */
  floating(): number {
    return this.latches() & this.undriven;
  }

  isHigh(pin: Pin): boolean {
    return isHighIn(this.levels(), pin);
  }

  /** Whether these pins are high, nothing holds them there, and no two watch them. */
  isIdleWithOneWatcher(mask: number): boolean {
    return (this.latches() & this.pass & ~this.lift & ~this.words[WORD.watchedTwice] & mask) === mask;
  }

  /** Holds a pin from outside, against everything else, or lets it go. */
  force(pin: Pin, level: 0 | 1 | undefined): void {
    const mask = maskOf(pin);
    this.forced.low = (this.forced.low & ~mask) | (level === 0 ? mask : 0);
    this.forced.high = (this.forced.high & ~mask) | (level === 1 ? mask : 0);
    this.combineDrives();
    this.combineWatchers();
    this.latchesChanged();
    this.analog.changed();
  }

  forcedLevel(pin: Pin): 0 | 1 | undefined {
    return this.forced.low & maskOf(pin) ? 0 : this.forced.high & maskOf(pin) ? 1 : undefined;
  }

  driver(): PinDriver {
    const own = this.store.add({ low: 0, high: 0, tiedHigh: 0 });
    this.drives.push(own);
    return {
      drive: (low, high = 0, tiedHigh = 0) => {
        if (own.low === low && own.high === high && own.tiedHigh === tiedHigh) return;
        own.low = low;
        own.high = high;
        own.tiedHigh = tiedHigh;
        this.combineDrives();
        this.tellWatchers();
      },
      levelsWithout: () => {
        this.combineDrives(own);
        const levels = this.levels();
        this.combineDrives();
        return levels;
      },
    };
  }

  /** Wakes a device when one of its pins changes. */
  watch(mask: number, listener: PinListener): PinWatch {
    const wants = this.store.add({ mask });
    this.watchers.push({ wants, listener });
    this.combineWatchers();
    return {
      setMask: (newMask) => {
        if (newMask === wants.mask) return;
        wants.mask = newMask;
        this.combineWatchers();
      },
    };
  }

  /** Like `watch`, for an onlooker that is no part of the machine or its snapshots. Gives the way to stop. */
  observe(listener: PinListener, mask = ALL_PINS): () => void {
    const watcher = { wants: { mask }, listener };
    this.watchers.push(watcher);
    this.combineWatchers();
    return () => {
      this.watchers = this.watchers.filter((other) => other !== watcher);
      this.combineWatchers();
    };
  }

  latchesChanged(): void {
    const shorted = this.forced.high & ~this.latches();
    if (shorted) {
      const name = pinName(31 - Math.clz32(shorted));
      this.warn(
        "pin-short",
        `${name} is forced high while its latch is 0: a short circuit on hardware. Write 1 to an input.`,
      );
    }
    this.tellWatchers();
  }

  private combineDrives(without?: Drive): void {
    let low = this.forced.low;
    let high = this.pullUps;
    let tiedHigh = this.forced.high;
    for (let index = 0; index < this.drives.length; index++) {
      const drive = this.drives[index];
      if (drive === without) continue;
      low |= drive.low;
      high |= drive.high;
      tiedHigh |= drive.tiedHigh;
    }
    this.pass = high & ~low;
    const lift = tiedHigh & ~this.forced.low;
    if (lift !== this.lift) this.spread(lift, this.memory.sfrLift);
    this.lift = lift;
    this.undriven = ~(low | high | tiedHigh);
    this.spread(this.pass, this.memory.sfrPass);
  }

  /** The core writes to a port at full speed while none of the changed lines is watched. */
  private combineWatchers(): void {
    const known = this.watched;
    this.listening = this.watchers.filter(({ wants }) => wants.mask !== 0);
    this.watched = this.forced.high;
    this.words[WORD.watchedTwice] = 0;
    for (const { wants } of this.listening) {
      this.words[WORD.watchedTwice] |= this.watched & wants.mask;
      this.watched |= wants.mask;
    }
    this.words[WORD.toldLevels] = (this.words[WORD.toldLevels] & known) | (this.levels() & ~known);
    this.toldFloating = (this.toldFloating & known) | (this.floating() & ~known);
    this.spread(this.watched, this.memory.sfrWatched);
  }

  private spread(mask: number, table: Uint8Array): void {
    table[P0] = mask;
    table[P1] = mask >> 8;
    table[P2] = mask >> 16;
    table[P3] = mask >> 24;
  }

  /** All watchers hear of one change before any hears of what a watcher did about it. */
  private tellWatchers(): void {
    this.untold = true;
    if (this.telling) return;
    this.telling = true;
    for (let round = 0; this.untold && round < MOST_ROUNDS; round++) {
      this.untold = false;
      const latches = this.latches();
      const levels = (latches & this.pass) | this.lift;
      const floating = latches & this.undriven;
      const changed = ((levels ^ this.words[WORD.toldLevels]) | (floating ^ this.toldFloating)) & this.watched;
      if (changed === 0) break;
      this.words[WORD.toldLevels] = levels;
      this.toldFloating = floating;
      const { listening } = this;
      for (let index = 0; index < listening.length; index++) {
        if (listening[index].wants.mask & changed) listening[index].listener(levels, changed);
      }
    }
    this.telling = false;
  }
}
