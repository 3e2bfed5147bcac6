import { ACC, B, DPH, DPL, P0, PSW, SP } from "../../isa/sfrs";
import { LAYOUT } from "../memory";
import { functionIndex, type CoreHost } from "./core-interface";
import { address, askHost, bitNumber, bitValue, here, pc, rawSfr, RESUME, SAVE, stored, word, z } from "./locals";
import type { Code } from "./wasm/code";
import { call, choose, when } from "./wasm/control";
import { around, byteAt, discard, Int, int, Variable, wordAt, type Value } from "./wasm/values";

export const CY = 0x80;
export const AC = 0x40;
export const OV = 0x04;
export const BANK = 0x18;

/**
 * How instructions reach registers and memory, when nothing is known of them until they run.
 * The traced form also tells the probe of each watched access.
 */
export class Datapath {
  /** The addresses of this instruction and of the one after it. */
  here: Int = here;
  next: Int = pc;

  constructor(private readonly traced: boolean) {}

  get a(): Variable {
    return this.cell(LAYOUT.sfr + ACC);
  }

  get b(): Variable {
    return this.cell(LAYOUT.sfr + B);
  }

  get sp(): Variable {
    return this.cell(LAYOUT.sfr + SP);
  }

  get dptr(): Variable {
    const [low, high] = [DPL, DPH].map((sfr) => this.cell(LAYOUT.sfr + sfr, word("dataPointerOffset")));
    return new Variable(high.shl(8).or(low), (value) => [z.set(value), low.set(z), high.set(z.shr(8))]);
  }

  get carry(): Variable {
    const flag = this.flags(CY);
    return new Variable(flag.shr(7), (value) => flag.set(int(value).shl(7)));
  }

  /** A byte of this instruction. */
  fetched(offset: number): Int {
    return this.code(this.here.plus(offset));
  }

  /** Sets `pc`. `then` is the last that the instruction does. */
  goTo(target: Int, then: Code = []): Code {
    return [pc.set(target), then];
  }

  host(name: keyof CoreHost, ...args: Value[]): Code {
    return this.callOut(discard(askHost(name, ...args)));
  }

  /** Code that only the traced core has. */
  trace(code: () => Code): Code {
    return this.traced ? code() : [];
  }

  /** Adds to this instruction's count, for coverage and profiles. */
  count(table: "executed" | "taken", times: Value = 1): Code {
    return this.trace(() => {
      const count = wordAt(LAYOUT[table], this.here.shl(2));
      return count.set(count.plus(times));
    });
  }

  /** Some bits of PSW, in their places. */
  flags(mask: number): Variable {
    const psw = this.storage(LAYOUT.sfr + PSW, 0);
    const bits = new Variable(psw.and(mask), (value) => psw.set(psw.and(~mask).or(value)));
    return this.watched(LAYOUT.sfr + PSW, 0, mask, bits);
  }

  register(n: Int): Variable {
    return this.cell(LAYOUT.iram, rawSfr(PSW).and(BANK).or(n));
  }

  /** Internal RAM. Where the chip has none, writes are lost and reads give FFH. */
  indirect(at: Int): Variable {
    const cell = byteAt(LAYOUT.iram, address);
    const exists = address.below(word("ramSize"));
    const ram = new Variable(choose(exists, cell, 0xff), (value) => when(exists, cell.set(value)));
    return this.addressed(at, this.watched(LAYOUT.iram, address, 0xff, ram));
  }

  /** Lower RAM or an SFR. Read-modify-write instructions read a port `fromLatch`, the others read its pins. */
  direct(at: Int, fromLatch: boolean, mask: Value = 0xff): Variable {
    const place = at.known === undefined ? address : at;
    const location = place.plus(place.and(0x80).shl(1));
    const byte = this.watched(LAYOUT.iram, location, mask, this.directByte(place, location, fromLatch));
    return place === at ? byte : this.addressed(at, byte);
  }

  /** A bit, as 0 or 1. Setting it rewrites the whole byte from the latch. */
  bit(at: Int, fromLatch: boolean): Variable {
    const [number, select] = at.known === undefined ? [bitNumber, bitNumber.set(at)] : [at, []];
    const shift = number.and(7);
    const mask = int(1).shl(shift);
    const byte = choose(number.and(0x80), number.and(0xf8), number.shr(3).plus(0x20));
    return new Variable(around(select, this.direct(byte, fromLatch, mask).shr(shift).and(1)), (value) => [
      [bitValue.set(value), select],
      this.direct(byte, true, mask).set(this.direct(byte, true, 0).and(mask.xor(0xff)).or(bitValue.shl(shift))),
    ]);
  }

  /** External RAM. The chip takes over for any other address, and when the access must first set P0's latch. */
  external(at: Int): Variable {
    const cell = byteAt(LAYOUT.xram, address);
    const isPlain = address.minus(word("xramStart")).below(word("xramSize")).and(rawSfr(P0).equals(0xff));
    const fromBus = new Int(this.callOut(askHost("readExternal", address).code));
    const byte = new Variable(choose(isPlain, cell, fromBus), (value) =>
      when(isPlain, cell.set(value), this.host("writeExternal", address, value)),
    );
    return this.addressed(at, this.watched(LAYOUT.xram, address, 0xff, byte));
  }

  code(at: Int): Int {
    return byteAt(LAYOUT.code, at.and(0xffff));
  }

  push(value: Int): Code {
    const [top, sp] = [rawSfr(SP), this.sp];
    return [
      sp.set(sp.plus(1)),
      this.trace(() => when(byteAt(LAYOUT.pushWatch, top), this.host("pushed", top))),
      this.indirect(top).set(value),
    ];
  }

  pop(): Int {
    const { sp } = this;
    return around([], this.indirect(sp), sp.set(rawSfr(SP).minus(1)));
  }

  /** Pushes the return address, low byte first, and jumps. */
  call(target: Int, then: Code = []): Code {
    return [this.push(this.next), this.push(this.next.shr(8)), this.goTo(target, then)];
  }

  /** A byte that no device is wired to. */
  protected storage(base: number, index: Value): Variable {
    return byteAt(base, index);
  }

  protected directByte(at: Int, location: Int, fromLatch: boolean): Variable {
    const [cell, wired] = [byteAt(LAYOUT.iram, location), this.wired(at, fromLatch)];
    const isPlain = byteAt(LAYOUT.sfrKind, at).isZero();
    return new Variable(choose(isPlain, cell, wired), (value) => when(isPlain, cell.set(value), wired.set(value)));
  }

  protected wired(at: Int, fromLatch: boolean): Variable {
    return new Variable(new Int(this.callOut(call(functionIndex("readWired"), at, +fromLatch))), (value) =>
      this.callOut(call(functionIndex("writeWired"), at, int(value).and(0xff))),
    );
  }

  protected callOut(code: Code): Code {
    return [SAVE, code, RESUME];
  }

  protected cell(base: number, index: Value = 0): Variable {
    return this.watched(base, index, 0xff, this.storage(base, index));
  }

  /** Evaluates `at` into `address` for each access; for a write, after the value, which may use `address` too. */
  private addressed(at: Int, place: Variable): Variable {
    return new Variable(around(address.set(at), place), (value) => [
      stored.set(value),
      address.set(at),
      place.set(stored),
    ]);
  }

  private watched(base: number, index: Value, mask: Value, place: Variable): Variable {
    if (!this.traced || mask === 0) return place;
    const report = (table: number, isWrite: number): Code =>
      when(byteAt(table + base, index).and(mask), this.host("accessed", int(index).plus(base), mask, isWrite));
    return new Variable(around(report(LAYOUT.readWatch, 0), place), (value) => [
      place.set(value),
      report(LAYOUT.writeWatch, 1),
    ]);
  }
}
