/** The special function registers of the 8051 and 8052, with Intel's and Atmel's names for their bits. */

export interface SfrDefinition {
  readonly name: string;
  readonly address: number;
  readonly title: string;
  /** Names from bit 0 up to bit 7; "" for a bit without one. Empty when the register is just a number. */
  readonly bits: readonly string[];
  readonly reset: number;
}

export const P0 = 0x80;
export const SP = 0x81;
export const DPL = 0x82;
export const DPH = 0x83;
export const PCON = 0x87;
export const TCON = 0x88;
export const TMOD = 0x89;
export const TL0 = 0x8a;
export const TL1 = 0x8b;
export const TH0 = 0x8c;
export const TH1 = 0x8d;
export const P1 = 0x90;
export const SCON = 0x98;
export const SBUF = 0x99;
export const P2 = 0xa0;
export const IE = 0xa8;
export const P3 = 0xb0;
export const IP = 0xb8;
export const T2CON = 0xc8;
export const T2MOD = 0xc9;
export const RCAP2L = 0xca;
export const RCAP2H = 0xcb;
export const TL2 = 0xcc;
export const TH2 = 0xcd;
export const PSW = 0xd0;
export const ACC = 0xe0;
export const B = 0xf0;

/** The bit of IE that enables all interrupts. */
export const EA = 0x80;

export const PORTS: readonly number[] = [P0, P1, P2, P3];

/** `bits` reads as a datasheet draws it: bit 7 first, with "-" for a bit that has no name. */
export function defineSfr(name: string, address: number, title: string, bits = "", reset = 0): SfrDefinition {
  const names = bits === "" ? [] : bits.split(" ").reverse();
  return { name, address, title, bits: names.map((bit) => (bit === "-" ? "" : bit)), reset };
}

/** A register set with `changes` added, each replacing any register at its address. Sorted by address. */
export function withSfrs(base: readonly SfrDefinition[], ...changes: SfrDefinition[]): SfrDefinition[] {
  const byAddress = new Map([...base, ...changes].map((sfr) => [sfr.address, sfr]));
  return [...byAddress.values()].sort((a, b) => a.address - b.address);
}

export const SFRS_8051: readonly SfrDefinition[] = [
  defineSfr("P0", P0, "Port 0", "", 0xff),
  defineSfr("SP", SP, "Stack pointer", "", 0x07),
  defineSfr("DPL", DPL, "Data pointer, low byte"),
  defineSfr("DPH", DPH, "Data pointer, high byte"),
  defineSfr("PCON", PCON, "Power control", "SMOD - - - GF1 GF0 PD IDL"),
  defineSfr("TCON", TCON, "Timer control", "TF1 TR1 TF0 TR0 IE1 IT1 IE0 IT0"),
  defineSfr("TMOD", TMOD, "Timer modes", "T1_GATE T1_CT T1_M1 T1_M0 T0_GATE T0_CT T0_M1 T0_M0"),
  defineSfr("TL0", TL0, "Timer 0, low byte"),
  defineSfr("TL1", TL1, "Timer 1, low byte"),
  defineSfr("TH0", TH0, "Timer 0, high byte"),
  defineSfr("TH1", TH1, "Timer 1, high byte"),
  defineSfr("P1", P1, "Port 1", "", 0xff),
  defineSfr("SCON", SCON, "Serial control", "SM0 SM1 SM2 REN TB8 RB8 TI RI"),
  defineSfr("SBUF", SBUF, "Serial data buffer"),
  defineSfr("P2", P2, "Port 2", "", 0xff),
  defineSfr("IE", IE, "Interrupt enable", "EA - - ES ET1 EX1 ET0 EX0"),
  defineSfr("P3", P3, "Port 3", "RD WR T1 T0 INT1 INT0 TXD RXD", 0xff),
  defineSfr("IP", IP, "Interrupt priority", "- - - PS PT1 PX1 PT0 PX0"),
  defineSfr("PSW", PSW, "Program status word", "CY AC F0 RS1 RS0 OV F1 P"),
  defineSfr("ACC", ACC, "Accumulator"),
  defineSfr("B", B, "B register"),
];

export const SFRS_8052: readonly SfrDefinition[] = withSfrs(
  SFRS_8051,
  defineSfr("P1", P1, "Port 1", "- - - - - - T2EX T2", 0xff),
  defineSfr("IE", IE, "Interrupt enable", "EA - ET2 ES ET1 EX1 ET0 EX0"),
  defineSfr("IP", IP, "Interrupt priority", "- - PT2 PS PT1 PX1 PT0 PX0"),
  defineSfr("T2CON", T2CON, "Timer 2 control", "TF2 EXF2 RCLK TCLK EXEN2 TR2 C_T2 CP_RL2"),
  defineSfr("T2MOD", T2MOD, "Timer 2 mode", "- - - - - - T2OE DCEN"),
  defineSfr("RCAP2L", RCAP2L, "Timer 2 capture and reload, low byte"),
  defineSfr("RCAP2H", RCAP2H, "Timer 2 capture and reload, high byte"),
  defineSfr("TL2", TL2, "Timer 2, low byte"),
  defineSfr("TH2", TH2, "Timer 2, high byte"),
);

/** The direct address of the byte that holds a bit: RAM 20H-2FH for bits below 80H, else an SFR. */
export function byteOfBit(bit: number): number {
  return bit < 0x80 ? 0x20 + (bit >> 3) : bit & 0xf8;
}

/** The bit address of bit 0 of a byte, or undefined when the byte is not bit-addressable. */
export function firstBitOf(address: number): number | undefined {
  if (address >= 0x20 && address <= 0x2f) return (address - 0x20) << 3;
  return address >= 0x80 && address <= 0xff && address % 8 === 0 ? address : undefined;
}
