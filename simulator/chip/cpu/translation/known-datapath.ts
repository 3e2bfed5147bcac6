import { ACC, PSW } from "../../../isa/sfrs";
import { LAYOUT, type Memory } from "../../memory";
import { BANK, Datapath } from "../datapath";
import { LOCAL_COUNT, rawSfr, stored } from "../locals";
import type { Code } from "../wasm/code";
import { int, knownValue, local, Variable, type Int, type Value } from "../wasm/values";
import { readStored, withParity, writeStored } from "../wired";

/** Copies of A and PSW spare a wait for memory. No device changes either, and each write goes to memory as well. */
const [a, psw, bank] = [0, 1, 2].map((offset) => local(LOCAL_COUNT + offset));
export const KNOWN_LOCAL_COUNT = LOCAL_COUNT + 3;
const SELECT_BANK = bank.set(psw.and(BANK));
export const LOAD_COPIES: Code = [a.set(rawSfr(ACC)), psw.set(rawSfr(PSW)), SELECT_BANK];

const copied = (copy: Variable, sfr: number): Variable => {
  const writeThrough = rawSfr(sfr).set(copy);
  return new Variable(copy, (value) => [copy.set(int(value).and(0xff)), writeThrough]);
};
const [A, FLAGS] = [copied(a, ACC), copied(psw, PSW)];
const WHOLE_PSW = new Variable(withParity(psw, a), (value) => [FLAGS.set(value), SELECT_BANK]);

/** The datapath of one instruction whose address and bytes are known. It notes how the instruction may end. */
export class KnownDatapath extends Datapath {
  callsOut = false;
  jumps = false;
  /** Where it may jump, when that is known. */
  target?: number;

  constructor(
    traced: boolean,
    private readonly memory: Memory,
    private readonly address: number,
    next: number,
    /** Goes on at `pc`, which holds `target` if that is known. */
    private readonly branchTo: (target?: number) => Code,
  ) {
    super(traced);
    this.here = int(address);
    this.next = int(next);
  }

  override fetched(offset: number): Int {
    return int(this.memory.code[(this.address + offset) & 0xffff]);
  }

  override goTo(target: Int, then: Code = []): Code {
    this.jumps = true;
    this.target = target.known;
    return [super.goTo(target, then), () => this.branchTo(target.known)];
  }

  override register(n: Int): Variable {
    return this.cell(LAYOUT.iram + n.known!, bank);
  }

  protected override storage(base: number, index: Value): Variable {
    const location = base + (knownValue(index) ?? NaN);
    return location === LAYOUT.sfr + ACC ? A : location === LAYOUT.sfr + PSW ? FLAGS : super.storage(base, index);
  }

  /** Which SFRs are wired is settled when the chip is built. */
  protected override directByte(at: Int, location: Int, fromLatch: boolean): Variable {
    if (at.known === PSW) return WHOLE_PSW;
    if (this.memory.sfrKind[at.known!] === 0) return this.storage(LAYOUT.iram, location);
    const wired = this.wired(at, fromLatch);
    return new Variable(readStored(at, int(+fromLatch), wired), (value) => [
      stored.set(value),
      writeStored(at, stored, wired.set(stored)),
    ]);
  }

  protected override callOut(code: Code): Code {
    this.callsOut = true;
    return super.callOut(code);
  }
}
