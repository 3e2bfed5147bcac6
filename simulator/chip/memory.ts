import { INTERRUPT_STATE_SIZE } from "./interrupt-state";
import { BURST_SIZE, MOST_FRAMES } from "./serial/burst-state";
import type { StateStore } from "./state";
import { COUNTER_SIZE } from "./timers/counter-state";

const PAGE = 0x100;
const SPACE = 0x10000;
const DATA_SIZE = 2 * PAGE + SPACE;
const TABLES = 3 * DATA_SIZE + 2 * SPACE;
const COUNTS = TABLES + 16 * PAGE;

/**
 * Where things lie in the block of memory that the CPU core shares with the rest of the chip.
 * An offset below `code` is a *location*: one number for a byte of internal RAM, an SFR or external RAM.
 */
export const LAYOUT = {
  iram: 0,
  /** Indexed by the SFR's address, so the lower half of the page is unused. */
  sfr: PAGE,
  xram: 2 * PAGE,
  code: DATA_SIZE,
  traps: DATA_SIZE + SPACE,
  readWatch: DATA_SIZE + 2 * SPACE,
  writeWatch: 2 * DATA_SIZE + 2 * SPACE,
  pushWatch: TABLES,
  sfrKind: TABLES + PAGE,
  sfrWatched: TABLES + 2 * PAGE,
  sfrPass: TABLES + 3 * PAGE,
  sfrLift: TABLES + 4 * PAGE,
  words: TABLES + 5 * PAGE,
  times: TABLES + 6 * PAGE,
  interrupts: TABLES + 7 * PAGE,
  counters: TABLES + 11 * PAGE,
  visitedPages: TABLES + 12 * PAGE,
  burst: TABLES + 13 * PAGE,
  burstBytes: TABLES + 14 * PAGE,
  intSamples: TABLES + 15 * PAGE,
  executed: COUNTS,
  taken: COUNTS + 4 * SPACE,
  visits: COUNTS + 8 * SPACE,
  entries: COUNTS + 12 * SPACE,
} as const;

/** Indexes into `Memory.words`. */
export const WORD = {
  pc: 0,
  /** The address of the instruction that is running, or that ran last. */
  instruction: 1,
  ramSize: 2,
  /** MOVX reaches this range of `xram` directly, and asks the chip about any other address. */
  xramStart: 3,
  xramSize: 4,
  /** How far the selected data pointer lies from DPL. */
  dataPointerOffset: 5,
  /** Cycles to `TIME.deadline`. It means something only while the core runs. */
  cyclesLeft: 6,
  /** Counts down with each interpreted instruction. Below 0 the host considers a translation. */
  untilReview: 7,
  /** The bits in IE of all the lines that may be requesting. It means something only while the core runs. */
  requests: 8,
  /** 1 when a probe must hear of each flag that is set, each vector and each sleep. */
  reportsDevices: 9,
  /** The pins' levels as their watchers last heard them, and the pins that have more than one watcher. */
  toldLevels: 10,
  watchedTwice: 11,
} as const;

/** Indexes into `Memory.times`, which mean something only while the core runs. */
export const TIME = {
  /** When the core next polls the interrupts. */
  deadline: 0,
  /** The clock's horizon. */
  horizon: 1,
} as const;

/** Bits of `Memory.sfrKind`. A direct address with none of them is plain storage. */
export const SFR_KIND = {
  /** A device may change or watch the register, so its alarms must have rung before an access. */
  wired: 1,
  /** Every read goes to the device. */
  computed: 2,
  /** Every write goes to the device, even of the same value. */
  strobed: 4,
  /** A write matters to the interrupt system, which the core sees to by itself. */
  polled: 8,
  /** A port whose `sfrPass` is behind, so a read of its pins goes to the host. */
  stale: 16,
  /** A device wants to hear of a read that is not read-modify-write. */
  heard: 32,
} as const;

export const MEMORY_PAGES = Math.ceil((LAYOUT.entries + 4 * SPACE) / SPACE);

export class Memory {
  readonly block = new WebAssembly.Memory({ initial: MEMORY_PAGES, maximum: MEMORY_PAGES });
  readonly iram = this.bytes(LAYOUT.iram, PAGE);
  readonly sfr = this.bytes(LAYOUT.sfr, PAGE);
  readonly xram = this.bytes(LAYOUT.xram, SPACE);
  readonly code = this.bytes(LAYOUT.code, SPACE).fill(0xff);
  readonly words = new Int32Array(this.block.buffer, LAYOUT.words, WORD.watchedTwice + 1);
  readonly times = new Float64Array(this.block.buffer, LAYOUT.times, TIME.horizon + 1);
  readonly interrupts = new Float64Array(this.block.buffer, LAYOUT.interrupts, INTERRUPT_STATE_SIZE);
  readonly counters = new Float64Array(this.block.buffer, LAYOUT.counters, 2 * COUNTER_SIZE);
  /** The last samples of INT0 and INT1. */
  readonly intSamples = this.bytes(LAYOUT.intSamples, 2);
  readonly burst = new Float64Array(this.block.buffer, LAYOUT.burst, BURST_SIZE);
  readonly burstBytes = this.bytes(LAYOUT.burstBytes, MOST_FRAMES);

  /** By code address: not zero where the core must stop before the instruction. */
  readonly traps = this.bytes(LAYOUT.traps, SPACE);
  /** By location: the bits whose reading or writing the probe wants to hear of. */
  readonly readWatch = this.bytes(LAYOUT.readWatch, DATA_SIZE);
  readonly writeWatch = this.bytes(LAYOUT.writeWatch, DATA_SIZE);
  /** By RAM address: not zero where the probe wants to hear of a push. */
  readonly pushWatch = this.bytes(LAYOUT.pushWatch, PAGE);

  /**
   * By code address: how often the traced core has run the instruction, and for a jump how often it was taken.
   * They are in no snapshot, and wrap at 2^32: whoever reads them takes the counts and sets them back to 0.
   */
  readonly executed = new Uint32Array(this.block.buffer, LAYOUT.executed, SPACE);
  readonly taken = new Uint32Array(this.block.buffer, LAYOUT.taken, SPACE);

  /** By code address: how often the interpreter has run the instruction. By page of code: 1 if it has run any. */
  readonly visits = new Uint32Array(this.block.buffer, LAYOUT.visits, SPACE);
  readonly visitedPages = this.bytes(LAYOUT.visitedPages, PAGE);
  /** By code address: not zero where a translated block begins. */
  readonly entries = new Uint32Array(this.block.buffer, LAYOUT.entries, SPACE);

  readonly sfrKind = this.bytes(LAYOUT.sfrKind, PAGE);
  /** By SFR address: the bits whose change wakes a device. */
  readonly sfrWatched = this.bytes(LAYOUT.sfrWatched, PAGE);
  /** A read that is not read-modify-write gives `value & pass | lift`, which turns a port's latch into its pins. */
  readonly sfrPass = this.bytes(LAYOUT.sfrPass, PAGE).fill(0xff);
  readonly sfrLift = this.bytes(LAYOUT.sfrLift, PAGE);

  constructor(store: StateStore) {
    const { iram, sfr, xram, code, interrupts } = this;
    store.add({ iram, sfr, xram, code, interrupts, words: this.words.subarray(0, WORD.cyclesLeft) });
  }

  private bytes(offset: number, length: number): Uint8Array {
    return new Uint8Array(this.block.buffer, offset, length);
  }
}
