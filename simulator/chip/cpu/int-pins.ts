/**
 * A write to port 3 that moves INT0 or INT1, and no pin that anything else watches. The chip samples them a cycle later.
 * The core takes that sample at once, where nothing can look in between. It must leave all as external-interrupt.ts would.
 */
import { P3, TCON } from "../../isa/sfrs";
import { LAYOUT } from "../memory";
import { INT_PINS, maskOf, portPin } from "../pin-names";
import { left, pinsOf, rawSfr, word } from "./locals";
import { forEachLine, lineAt, sampleRequest } from "./service";
import type { Code } from "./wasm/code";
import { when } from "./wasm/control";
import { byteAt, int, type Int, type Variable } from "./wasm/values";

/** Where port 3 lies in a mask of pins, and the INT pins as its bits. */
const PORT_3 = portPin(3, 0);
const [INT0, INT1] = INT_PINS.map((pin) => maskOf(pin) >> PORT_3);
const INT_BITS = INT0 | INT1;
const [JBC, DJNZ_DIRECT] = [0x10, 0xd5];

const instruction = word("instruction");
const opcode = byteAt(LAYOUT.code, instruction);
const hasTrap = (length: number): Int => byteAt(LAYOUT.traps, instruction.plus(length).and(0xffff));

/** A trap would look before the next instruction. One that writes to a port is two or three bytes long, or jumps. */
const mayStopNext = left
  .lessThan(1)
  .or(opcode.equals(JBC))
  .or(opcode.equals(DJNZ_DIRECT))
  .or(hasTrap(2))
  .or(hasTrap(3));

/** `watched` are the bits of port 3 that the write changes and that something watches. */
export function movesOnlyIntPins(watched: Int): Int {
  const others = word("watchedTwice").shr(PORT_3).or(~INT_BITS);
  return watched.and(others).or(mayStopNext).isZero();
}

/** After the write. */
export function sampleIntPins(offset: Variable, levels: Variable): Code {
  const line = lineAt(offset);
  const index = line.byte("vector").shr(4);
  const sample = byteAt(LAYOUT.intSamples, index);
  const isHigh = levels.and(int(INT0).shl(index)).differs(0);
  const [tcon, flag, edgeBit] = [rawSfr(TCON), line.byte("selfClearingFlag"), line.byte("edgeBit")];
  const told = word("toldLevels");
  const changeFlag = when(
    isHigh,
    when(tcon.and(edgeBit).isZero(), tcon.set(tcon.and(flag.xor(0xff)))),
    tcon.set(tcon.or(flag)),
  );
  return [
    levels.set(pinsOf(P3)),
    told.set(told.and(~(INT_BITS << PORT_3)).or(levels.and(INT_BITS).shl(PORT_3))),
    forEachLine(
      offset,
      when(edgeBit, when(isHigh.differs(sample), [sample.set(isHigh), changeFlag, sampleRequest(line)])),
    ),
  ];
}
