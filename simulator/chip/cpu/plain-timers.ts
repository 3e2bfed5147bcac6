/**
 * Timers 0 and 1 while they only count the clock: the core starts, stops, reads and loads them without the host.
 * It must leave all as timers/timers.ts would.
 */
import { TCON, TH0, TL0, TMOD } from "../../isa/sfrs";
import { NEVER } from "../clock";
import { LAYOUT } from "../memory";
import { COUNTER, COUNTER_SIZE, SIZE_IN_MODE, TR } from "../timers/counter-state";
import { rawSfr } from "./locals";
import { DOUBLE, pollBy, present, type Line } from "./service";
import type { Code } from "./wasm/code";
import { choose, when } from "./wasm/control";
import { real, realAt, type RealVariable } from "./wasm/reals";
import { around, int, type Int, type Variable } from "./wasm/values";

export interface Scratch {
  readonly count: Variable;
  readonly beyond: RealVariable;
  readonly overflows: RealVariable;
}

export const isCountRegister = (sfr: Int): Int => sfr.minus(TL0).below(4);

export class PlainTimer {
  private readonly mode: Int;
  private readonly size: Int;
  private readonly tl: Variable;
  private readonly th: Variable;

  constructor(
    private readonly index: Int,
    private readonly scratch: Scratch,
  ) {
    this.mode = rawSfr(TMOD).shr(index.shl(2)).and(3);
    this.size = this.byMode(...SIZE_IN_MODE.map(int));
    this.tl = rawSfr(index.plus(TL0));
    this.th = rawSfr(index.plus(TH0));
  }

  get isPlain(): Int {
    return this.field("isPlain").toInt();
  }

  read(sfr: Int): Int {
    return around(this.findCount(), choose(sfr.below(TH0), this.low(), this.high()));
  }

  /** Stores the count, does `write`, and counts afresh from what the registers then say. */
  reload(write: Code, line: Line): Code {
    const { tl, th, size } = this;
    const count = this.byMode(th.shl(5).or(tl.and(0x1f)), th.shl(8).or(tl), tl);
    const runs = rawSfr(TCON).and(choose(this.index, TR[1], TR[0]));
    const [remaining, period] = [this.field("remaining"), this.field("period")];
    const [overflowAt, raiseAt] = [line.real("overflowAt"), line.real("raiseAt")];
    return [
      [this.findCount(), this.noteOverflows(), tl.set(this.low()), th.set(this.high()), write],
      [this.field("since").set(present), this.field("rate").set(real(runs.differs(0)))],
      [remaining.set(real(size.minus(count))), period.set(real(this.byMode(size, size, size.minus(th))))],
      when(
        runs,
        [
          overflowAt.set(present.plus(remaining)),
          line.real("period").set(period),
          raiseAt.set(overflowAt),
          pollBy(raiseAt),
        ],
        [overflowAt.set(0), line.real("period").set(0), raiseAt.set(NEVER)],
      ),
    ];
  }

  private field(name: keyof typeof COUNTER): RealVariable {
    return realAt(LAYOUT.counters + DOUBLE * COUNTER[name], this.index.times(DOUBLE * COUNTER_SIZE));
  }

  private byMode(...[mode0, mode1, mode2]: Int[]): Int {
    return choose(this.mode.equals(1), mode1, choose(this.mode, mode2, mode0));
  }

  private low(): Int {
    const { count } = this.scratch;
    return choose(this.mode, count.and(0xff), this.tl.and(0xe0).or(count.and(0x1f)));
  }

  private high(): Int {
    const { count } = this.scratch;
    return this.byMode(count.shr(5), count.shr(8), this.th);
  }

  private findCount(): Code {
    const { count, beyond, overflows } = this.scratch;
    const period = this.field("period");
    return [
      beyond.set(present.minus(this.field("since")).times(this.field("rate")).minus(this.field("remaining"))),
      when(beyond.lessThan(0), overflows.set(0), overflows.set(beyond.over(period).floor().plus(1))),
      count.set(this.size.minus(period.times(overflows).minus(beyond).toInt())),
    ];
  }

  private noteOverflows(): Code {
    const { beyond, overflows } = this.scratch;
    const [period, lastOverflow, lastGap] = [this.field("period"), this.field("lastOverflow"), this.field("lastGap")];
    const latest = present.minus(beyond).plus(overflows.minus(1).times(period));
    return when(real(0).lessThan(overflows), [
      when(overflows.equals(1), lastGap.set(latest.minus(lastOverflow)), lastGap.set(period)),
      [lastOverflow.set(latest), this.field("overflows").set(this.field("overflows").plus(overflows))],
    ]);
  }
}
