import { maskOfAll, type Pin } from "../../chip/pin-names";
import type { LedColor } from "../led";
import { activeOn, valueOn } from "../lines";
import type { ActiveLevel, Part, PartContext } from "../part";
import { Afterglow } from "./afterglow";
import { BCD_DECODERS, POINT, readPattern, type BcdDecoder } from "./glyphs";

export interface SevenSegmentConfig {
  /** Either these, a to g and then the point, or `bcd`. A static display has eight for each digit. */
  readonly segments?: readonly Pin[];
  readonly segmentsActive: ActiveLevel;
  /** A to D. A static display has eight for each pair of digits, as in packed BCD. */
  readonly bcd?: readonly Pin[];
  readonly bcdDecoder: BcdDecoder;
  readonly dp?: Pin;
  /** A line for each digit, or else `decoder`, or neither for a static display. */
  readonly digits?: readonly Pin[];
  readonly digitsActive: ActiveLevel;
  readonly decoder?: readonly Pin[];
  readonly enable?: Pin;
  readonly digitCount?: number;
  readonly firstDigit: "left" | "right";
  readonly color: LedColor;
}

/** The lists run from left to right. */
export interface SevenSegmentView {
  readonly text: string;
  /** What the eye sees: segments a to g in bits 0 to 6, the point in bit 7. */
  readonly patterns: readonly number[];
  /** For a multiplexed display: what each digit is driven with at this instant, or null while it is switched off. */
  readonly driven?: readonly (number | null)[];
}

/**
 * Seven-segment digits, static or multiplexed. Pins: segments or BCD inputs; digit lines or a binary decoder's inputs.
 * Not modelled: brightness, and the lamp-test and blanking inputs of a BCD decoder.
 */
export class SevenSegment implements Part {
  private readonly inputs: (readonly Pin[])[];
  private readonly point: readonly Pin[];
  private readonly enable: readonly Pin[];
  private readonly afterglow?: Afterglow;
  private readonly count: number;

  constructor(
    private readonly config: SevenSegmentConfig,
    private readonly context: PartContext,
  ) {
    const { digits, decoder, dp, enable } = config;
    this.inputs = splitInputs(config);
    this.point = dp === undefined ? [] : [dp];
    this.enable = enable === undefined ? [] : [enable];
    this.count = countDigits(config);
    const selects = digits ?? decoder;
    if (!selects) return;
    const [shared] = this.inputs;
    const afterglow = new Afterglow(this.count, this.selected(), this.patternOn(shared), context);
    const mask = maskOfAll([...shared, ...this.point, ...selects, ...this.enable]);
    context.pins.watch(mask, () => afterglow.update(this.selected(), this.patternOn(shared)));
    this.afterglow = afterglow;
  }

  view(): SevenSegmentView {
    const { bcd, bcdDecoder, firstDigit } = this.config;
    const inOrder = <T>(list: T[]): T[] => (firstDigit === "left" ? list : list.reverse());
    const live = this.inputs.map((lines) => this.patternOn(lines));
    const patterns = inOrder(this.afterglow?.patterns() ?? live);
    const text = patterns.map((pattern) => readPattern(pattern, bcd && bcdDecoder)).join("");
    if (!this.afterglow) return { text, patterns };
    const selected = this.selected();
    return { text, patterns, driven: inOrder(patterns.map((_, digit) => ((selected >> digit) & 1 ? live[0] : null))) };
  }

  private patternOn(lines: readonly Pin[]): number {
    const { bcd, bcdDecoder, segmentsActive } = this.config;
    const { pins } = this.context;
    if (!bcd) return activeOn(lines, segmentsActive, pins);
    const point = this.point.length > 0 && activeOn(this.point, segmentsActive, pins) ? POINT : 0;
    return BCD_DECODERS[bcdDecoder][valueOn(lines, pins.levels())] | point;
  }

  private selected(): number {
    const { digits, digitsActive, decoder } = this.config;
    const { pins } = this.context;
    if (!decoder) return activeOn(digits!, digitsActive, pins);
    if (this.enable.length > 0 && !activeOn(this.enable, digitsActive, pins)) return 0;
    const digit = valueOn(decoder, pins.levels());
    return digit < this.count ? 1 << digit : 0;
  }
}

export function countDigits(config: SevenSegmentConfig): number {
  const { digits, decoder, digitCount } = config;
  return decoder ? (digitCount ?? 2 ** decoder.length) : (digits ?? splitInputs(config)).length;
}

/** The lines of each digit from the first, or the one set that multiplexed digits share. In packed BCD the high lines come first. */
export function splitInputs({ segments, bcd }: SevenSegmentConfig): (readonly Pin[])[] {
  const lines = segments ?? bcd ?? [];
  const bytes = Array.from({ length: Math.ceil(lines.length / 8) }, (_, byte) => lines.slice(8 * byte, 8 * byte + 8));
  return segments || lines.length === 4 ? bytes : bytes.flatMap((byte) => [byte.slice(4), byte.slice(0, 4)]);
}
