import type { Mnemonic, Opcode } from "../../isa/opcodes";
import { AC, CY, OV, type Datapath } from "./datapath";
import { left, pc, x, y, z } from "./locals";
import { operandsOf } from "./operands";
import { endService } from "./service";
import type { Code } from "./wasm/code";
import { choose, when } from "./wasm/control";
import type { Int, Value, Variable } from "./wasm/values";

type Instruction = (cpu: Datapath, operands: Variable[], opcode: Opcode) => Code;

/** ADD and SUBB differ only in the sum and in which signs mean an overflow. */
function arithmetic(cpu: Datapath, source: Int, result: Int, signsAllowOverflow: Int): Code {
  const carry = z.shr(1).and(CY);
  const halfCarry = x.xor(y).xor(z).shl(2).and(AC);
  const overflow = signsAllowOverflow.and(x.xor(z)).shr(5).and(OV);
  return [
    [x.set(cpu.a), y.set(source), z.set(result)],
    cpu.flags(CY | AC | OV).set(carry.or(halfCarry).or(overflow)),
    cpu.a.set(z),
  ];
}

const add = (cpu: Datapath, source: Int, carry: Value): Code =>
  arithmetic(cpu, source, x.plus(y).plus(carry), x.xor(y).xor(0xff));

/** How often a two-cycle loop can go round without reaching the end of the countdown, before which nothing else changes. */
const quietRounds = left.minus(1).shr(1);

const skipRounds = (cpu: Datapath, rounds: Int): Code => [
  [cpu.count("executed", rounds), cpu.count("taken", rounds)],
  left.set(left.minus(rounds.shl(1))),
];

/** `shortcut` is for a jump to itself. */
function take(cpu: Datapath, target: Int, shortcut?: () => Code): Code {
  const isToItself = (target.known === undefined ? pc : target).equals(cpu.here);
  const skip = shortcut && isToItself.known !== 0 ? when(isToItself, when(left.moreThan(2), shortcut())) : [];
  return cpu.goTo(target, [cpu.count("taken"), skip]);
}

/** For a jump that changes nothing: when it jumps to itself, it waits for the next event in one go. */
const jump = (cpu: Datapath, target: Int): Code => take(cpu, target, () => skipRounds(cpu, quietRounds));

/** DJNZ Rn,$ counts down in one go, short of its last round. */
const skipCountdown = (cpu: Datapath, counter: Variable): Code => [
  y.set(choose(quietRounds.lessThan(x), quietRounds, x.minus(1))),
  counter.set(x.minus(y)),
  skipRounds(cpu, y),
];

const callSubroutine: Instruction = (cpu, [target]) =>
  cpu.call(
    target,
    cpu.trace(() => cpu.host("called", pc)),
  );

const returnToCaller = (cpu: Datapath, isReti: boolean): Code =>
  cpu.goTo(cpu.pop().shl(8).or(cpu.pop()), [
    cpu.trace(() => cpu.host("returned", pc, +isReti)),
    isReti ? endService : [],
  ]);

/** What each instruction does, after the MCS-51 instruction set. The parity flag is worked out when PSW is read. */
const INSTRUCTIONS: Record<Mnemonic, Instruction> = {
  ADD: (cpu, [, source]) => add(cpu, source, 0),
  ADDC: (cpu, [, source]) => add(cpu, source, cpu.carry),
  SUBB: (cpu, [, source]) => arithmetic(cpu, source, x.minus(y).minus(cpu.carry), x.xor(y)),
  INC: (_, [place]) => place.set(place.plus(1)),
  DEC: (_, [place]) => place.set(place.minus(1)),
  MUL: (cpu) => [
    z.set(cpu.a.times(cpu.b)),
    [cpu.a.set(z), cpu.b.set(z.shr(8))],
    cpu.flags(CY | OV).set(z.moreThan(0xff).times(OV)),
  ],
  // Intel leaves A and B undefined after a division by zero; here they keep their values.
  DIV: (cpu) => [
    [x.set(cpu.a), y.set(cpu.b)],
    when(y, [cpu.a.set(x.over(y)), cpu.b.set(x.modulo(y))]),
    cpu.flags(CY | OV).set(y.isZero().times(OV)),
  ],
  // Either correction can set the carry; neither clears it.
  DA: (cpu) => [
    x.set(cpu.a),
    when(x.and(0x0f).moreThan(9).or(cpu.flags(AC)), x.set(x.plus(0x06))),
    when(x.moreThan(0x9f).or(cpu.carry), [x.set(x.plus(0x60)), cpu.carry.set(1)]),
    cpu.a.set(x),
  ],

  ANL: (_, [place, source]) => place.set(place.and(source)),
  ORL: (_, [place, source]) => place.set(place.or(source)),
  XRL: (_, [place, source]) => place.set(place.xor(source)),
  CLR: (_, [place]) => place.set(0),
  SETB: (_, [place]) => place.set(1),
  CPL: (_, [place], { operands }) => place.set(place.xor(operands[0] === "A" ? 0xff : 1)),
  RL: (_, [a]) => [x.set(a), a.set(x.shl(1).or(x.shr(7)))],
  RR: (_, [a]) => [x.set(a), a.set(x.shr(1).or(x.shl(7)))],
  RLC: (cpu, [a]) => [x.set(a), a.set(x.shl(1).or(cpu.carry)), cpu.carry.set(x.shr(7))],
  RRC: (cpu, [a]) => [x.set(a), a.set(x.shr(1).or(cpu.carry.shl(7))), cpu.carry.set(x.and(1))],
  SWAP: (_, [a]) => [x.set(a), a.set(x.shl(4).or(x.shr(4)))],

  MOV: (_, [place, source]) => place.set(source),
  MOVX: (_, [place, source]) => place.set(source),
  MOVC: (cpu, [a, address]) => a.set(cpu.code(address)),
  PUSH: (cpu, [source]) => cpu.push(source),
  POP: (cpu, [place]) => place.set(cpu.pop()),
  XCH: (_, [a, place]) => [x.set(place), place.set(a), a.set(x)],
  XCHD: (_, [a, place]) => [
    [x.set(place), y.set(a)],
    place.set(x.and(0xf0).or(y.and(0x0f))),
    a.set(y.and(0xf0).or(x.and(0x0f))),
  ],

  ACALL: callSubroutine,
  LCALL: callSubroutine,
  RET: (cpu) => returnToCaller(cpu, false),
  RETI: (cpu) => returnToCaller(cpu, true),
  AJMP: (cpu, [target]) => jump(cpu, target),
  LJMP: (cpu, [target]) => jump(cpu, target),
  SJMP: (cpu, [target]) => jump(cpu, target),
  JMP: (cpu, [target]) => jump(cpu, target),
  JC: (cpu, [target]) => when(cpu.carry, jump(cpu, target)),
  JNC: (cpu, [target]) => when(cpu.carry.isZero(), jump(cpu, target)),
  JZ: (cpu, [target]) => when(cpu.a.isZero(), jump(cpu, target)),
  JNZ: (cpu, [target]) => when(cpu.a, jump(cpu, target)),
  JB: (cpu, [bit, target]) => when(bit, jump(cpu, target)),
  JNB: (cpu, [bit, target]) => when(bit.isZero(), jump(cpu, target)),
  JBC: (cpu, [bit, target]) => when(bit, [bit.set(0), take(cpu, target)]),
  CJNE: (cpu, [first, second, target]) => [
    [x.set(first), y.set(second)],
    cpu.carry.set(x.lessThan(y)),
    when(x.differs(y), take(cpu, target)),
  ],
  DJNZ: (cpu, [counter, target], { operands }) => [
    [x.set(counter.minus(1).and(0xff)), counter.set(x)],
    when(x, take(cpu, target, operands[0] === "direct" ? undefined : () => skipCountdown(cpu, counter))),
  ],
  NOP: () => [],
};

/** What an instruction does once its cycles are counted. */
export function perform(opcode: Opcode | undefined, cpu: Datapath): Code {
  return opcode ? INSTRUCTIONS[opcode.mnemonic](cpu, operandsOf(opcode, cpu), opcode) : cpu.host("reservedOpcode");
}
