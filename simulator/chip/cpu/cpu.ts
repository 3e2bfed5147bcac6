import { hex } from "../../isa/notation";
import type { Clock } from "../clock";
import type { ChipContext } from "../context";
import type { ExternalBus } from "../external-bus";
import type { Interrupts } from "../interrupts";
import { TIME, WORD, type Memory } from "../memory";
import { Core } from "./core";
import type { Probe } from "./probe";

type Action = (a: number, b: number, c: number) => number | void;

/** Runs the compiled core, and keeps its countdown in step with the clock. */
export class Cpu {
  private readonly clock: Clock;
  private readonly memory: Memory;
  private readonly interrupts: Interrupts;
  private readonly times: Float64Array;
  private readonly words: Int32Array;
  readonly core: Core;
  probe?: Probe;

  constructor(context: ChipContext, bus: ExternalBus) {
    const { registers, interrupts, warn } = context;
    this.clock = context.clock;
    this.memory = context.memory;
    this.interrupts = interrupts;
    this.times = context.memory.times;
    this.words = context.memory.words;
    const timed =
      (action: Action, keepsTime = (): void => this.catchUp()) =>
      (a?: number, b?: number, c?: number): number => {
        keepsTime();
        const result = action(a!, b!, c!);
        if (interrupts.changed || this.clock.horizon < this.times[TIME.horizon]) this.pollNext();
        return result ?? 0;
      };
    const glance = (): void => {
      if (!this.clock.glanceAt(this.present())) this.catchUp();
    };
    this.core = new Core(context.memory, {
      readSfr: timed((address, fromLatch) => registers.read(address, fromLatch !== 0)),
      writeSfr: timed((address, value) => registers.write(address, value)),
      readExternal: timed((address) => bus.read(address)),
      writeExternal: timed((address, value) => bus.write(address, value)),
      reservedOpcode: timed(() =>
        warn("reserved-opcode", `A5H at ${hex(this.instruction, 4)} is not an instruction. It is skipped like a NOP.`),
      ),
      accessed: timed((location, mask, isWrite) => this.probe?.accessed?.(location, mask, isWrite !== 0), glance),
      pushed: timed((address) => this.probe?.pushed?.(address), glance),
      called: timed((target) => this.probe?.called?.(target), glance),
      interrupted: timed((vector, returnAddress) => this.probe?.interrupted?.(vector, returnAddress), glance),
      returned: timed((target, isReti) => this.probe?.returned?.(target, isReti !== 0), glance),
    });
    context.store.onRestore(() => this.core.suspect());
  }

  get pc(): number {
    return this.words[WORD.pc];
  }

  set pc(address: number) {
    this.words[WORD.pc] = address;
  }

  /** The address of the instruction that is running, or that ran last. */
  get instruction(): number {
    return this.words[WORD.instruction];
  }

  /** Runs or sleeps to the clock's horizon. Gives true when it stops short, before an instruction that has a trap. */
  run(): boolean {
    this.core.prepare(this.probe !== undefined);
    this.runCore();
    return this.words[WORD.cyclesLeft] > 0;
  }

  /** Runs one instruction, whether or not it has a trap. */
  step(): void {
    this.core.prepare(this.probe !== undefined);
    const { traps } = this.memory;
    const address = this.pc;
    const trap = traps[address];
    traps[address] = 0;
    this.clock.horizon = this.clock.now + 1;
    this.runCore();
    traps[address] |= trap;
  }

  private runCore(): void {
    this.pollNext();
    this.clock.mayDefer = !this.probe || (this.probe.ignoresDevices?.() ?? false);
    this.words[WORD.reportsDevices] = Number(!this.clock.mayDefer);
    this.core.run(this.probe !== undefined);
    this.clock.mayDefer = false;
    this.catchUp();
  }

  private present(): number {
    return this.times[TIME.deadline] - this.words[WORD.cyclesLeft];
  }

  private catchUp(): void {
    this.clock.advanceTo(this.present());
    this.interrupts.catchUp();
  }

  /** Ends the countdown, so that the core polls and plans afresh before its next instruction. */
  private pollNext(): void {
    this.interrupts.changed = false;
    this.times[TIME.deadline] = this.clock.now;
    this.times[TIME.horizon] = this.clock.horizon;
    this.words[WORD.cyclesLeft] = 0;
  }
}
