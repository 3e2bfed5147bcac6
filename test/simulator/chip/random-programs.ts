import { DEFAULT_BOARD, withChip } from "../../../simulator/board/board";
import { CHIPS } from "../../../simulator/chip/catalogue";
import { Image } from "../../../simulator/images/image";
import * as sfrs from "../../../simulator/isa/sfrs";
import { Machine } from "../../../simulator/machine/machine";
import { seededRandom } from "./random-stream";
import { OPCODES } from "./ticking-chip";

const { NOP, MUL, ADD, MOV, CLR, SETB, RETI, LJMP } = OPCODES;
const { IE, IP, P1, P3, PCON, RCAP2H, RCAP2L, SBUF, SCON, T2CON, T2MOD, TCON, TH0, TH1, TH2, TL0, TL1, TL2, TMOD } =
  sfrs;

const COUNTS = [TL0, TH0, TL1, TH1, TL2, TH2, RCAP2L, RCAP2H];
export const COMPARED = [...COUNTS, TCON, T2CON, SCON, SBUF, P3, sfrs.ACC];
const MAIN = 0x200;

/** A loop that meddles with the peripherals and their pins, and handlers that do so too. */
export function meddlingProgram(random: (below: number) => number) {
  const pick = (list) => list[random(list.length)];
  const setUp = [
    () => [MOV, pick(COUNTS), 0xff - pick([0, 0, random(4), random(40)])],
    () => [MOV, pick([TMOD, TCON, T2CON, IP]), random(256)],
    () => [MOV, IE, random(256) | 0x80],
    () => [MOV, T2MOD, random(2)],
  ];
  const meddle = [
    ...setUp,
    () => [MOV, SBUF, random(256)],
    () => [pick([SETB, CLR]), pick([TCON, T2CON, IE, IP]) + random(8)],
    () => [pick([SETB, CLR]), SCON + random(6)],
    () => [pick([SETB, CLR]), pick([P3, P3 + 2 + random(4)])],
    () => [pick([SETB, CLR]), P1 + random(2)],
    () => [ADD, pick(COMPARED)],
    () => [pick([NOP, NOP, NOP, MUL])],
  ];
  // Each program leaves some things alone, so that slow events have time to happen.
  const habits = [...meddle.filter(() => random(2)), () => [NOP]];
  const some = (kinds, count) => Array.from({ length: count }, () => pick(kinds)()).flat();
  const jump = (to) => [LJMP, to >> 8, to & 0xff];
  const image = new Image();
  const put = (start, bytes) => bytes.forEach((byte, offset) => image.set(start + offset, byte));
  const serial = [MOV, PCON, random(2) << 7, MOV, SCON, ((1 + random(3)) << 6) | 0x10];
  put(0, jump(0x100));
  put(0x100, [...serial, ...some(setUp.slice(0, 1), 20), ...some(setUp, 20), ...jump(MAIN)]);
  put(MAIN, [...some(habits, 60), ...jump(MAIN)]);
  for (let vector = 3; vector <= 0x2b; vector += 8) put(vector, [...some(habits, random(3)), RETI]);
  return image;
}

/** Nonsense that keeps writing to the chip's own SFRs, so that every peripheral runs in every odd state. */
export function chaos(chipIndex: number, seed: number) {
  const chip = CHIPS[chipIndex];
  const random = seededRandom(seed);
  const image = new Image();
  for (let address = 0; address < 0x3f0; address += 3) {
    const sfr = chip.sfrs[random(chip.sfrs.length)];
    const value = sfr.name === "PCON" ? random(2) << 7 : sfr.name.includes("H") ? 0xff - random(3) : random(256);
    const choices = [
      [0x75, sfr.address, value],
      [0xe5, sfr.address, 0xa4],
      [0xdf, 0xfe, 0],
      [0xb2, random(256), 0x32],
      [0x20, random(256), 0],
    ];
    choices[random(8) < 4 ? 0 : random(random(9) ? 3 : 5)].forEach((byte, at) => image.set(address + at, byte));
  }
  [0x02, 0, 0x30].forEach((byte, at) => image.set(0x3f0 + at, byte));
  return new Machine(withChip(DEFAULT_BOARD, chip), image);
}
