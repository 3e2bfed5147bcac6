import { P3, SCON } from "../../isa/sfrs";
import type { ChipContext } from "../context";
import type { InterruptLine } from "../interrupts";
import { SFR_KIND } from "../memory";
import { maskOf, TXD_PIN } from "../pin-names";
import { TICKS_PER_BIT, type BaudClock } from "./baud-clock";
import { BURST, MOST_FRAMES } from "./burst-state";
import type { FrameFormat } from "./serial-port";

/** A part that watches TXD, never answers on a pin, and can take whole frames in place of their edges. */
export interface FrameReader {
  /** Whether the edges of frames from `start` on would give it their bytes, and nothing else. */
  wouldRead(format: FrameFormat, start: number): boolean;
  /** Leaves it as those edges would. */
  read(bytes: Uint8Array, format: FrameFormat, lastStart: number): void;
}

/** A frame that has yet to go out, from the tick of its start bit. */
type Resume = (byte: number, scon: number, tick: number) => void;

/**
 * Frames that only the reader could see. Their edges wait until anything but the core looks at the chip. By then most
 * have ended, and the reader takes those whole. The core adds frames by itself: see cpu/serial-burst.ts.
 */
export class Burst {
  reader?: FrameReader;
  private format: FrameFormat = { cyclesPerBit: 0, dataBits: 8 };
  private first = { tick: 0, start: 0 };

  constructor(
    private readonly context: ChipContext,
    private readonly baud: BaudClock,
    private readonly line: InterruptLine,
    private readonly resume: Resume,
  ) {}

  /** Gives false when the frame must go out edge by edge. */
  begin(byte: number, dataBits: 8 | 9, tick: number): boolean {
    const { baud, reader } = this;
    const { clock, memory, pins } = this.context;
    if (!reader || !clock.mayDefer || !baud.isEven() || !pins.isIdleWithOneWatcher(maskOf(TXD_PIN))) return false;
    const start = baud.timeOf(tick);
    const cyclesPerBit = baud.cyclesPerBit();
    this.format = { cyclesPerBit, dataBits };
    if (!reader.wouldRead(this.format, start)) return false;
    this.first = { tick, start };
    const { burst } = memory;
    memory.burstBytes[0] = byte;
    burst[BURST.count] = 1;
    // The core cannot tell where a bit begins that takes a fraction of a cycle.
    burst[BURST.room] = Number.isInteger(cyclesPerBit) ? MOST_FRAMES : 1;
    burst[BURST.start] = start;
    burst[BURST.stopAt] = baud.timeOf(tick + (dataBits + 1) * TICKS_PER_BIT);
    burst[BURST.cyclesPerBit] = cyclesPerBit;
    burst[BURST.scon] = memory.sfr[SCON];
    this.line.repeat(burst[BURST.stopAt], 0);
    memory.sfrKind[P3] |= SFR_KIND.stale;
    clock.defer(this.end);
    return true;
  }

  private readonly end = (quietUntil: number): void => {
    const { format, first } = this;
    const { burst, burstBytes, sfrKind } = this.context.memory;
    const [count, start] = [burst[BURST.count], burst[BURST.start]];
    burst[BURST.room] = 0;
    sfrKind[P3] &= ~SFR_KIND.stale;
    if (burst[BURST.stopAt] <= quietUntil) return this.reader!.read(burstBytes.subarray(0, count), format, start);
    if (count > 1) this.reader!.read(burstBytes.subarray(0, count - 1), format, burst[BURST.startBefore]);
    this.line.cancel();
    const bitsSinceFirst = (start - first.start) / format.cyclesPerBit;
    this.resume(burstBytes[count - 1], burst[BURST.scon], first.tick + bitsSinceFirst * TICKS_PER_BIT);
  };
}
