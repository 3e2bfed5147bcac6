import { UserError } from "../../problem";
import type { Scope } from "../expression/scope";
import type { Machine } from "../machine";
import { Breakpoint, messageOf, type BreakpointSpec } from "./breakpoint";
import type { BreakpointStop } from "./commands";
import { ConditionWatch } from "./condition-watch";
import { DataWatch } from "./data-watch";
import type { Notices } from "./notices";
import type { Watch } from "./watch";
import type { Access, Watcher, WatchTables } from "./watch-tables";

/** A replay is deaf; a search through the past hears hits, but neither counts nor logs them. */
export type Hearing = "live" | "searching" | "deaf";

const REASONS = { address: "breakpoint", data: "data", when: "condition" } as const;

interface Watching {
  readonly breakpoint: Breakpoint;
  readonly watch: Watch;
}

/** All the breakpoints, checked inside the run loop. */
export class Breakpoints implements Watcher {
  hearing: Hearing = "live";
  /** The cycle at which a run set out: a breakpoint does not hold the program where it already stands. */
  leavingAt = -1;
  /** Whether some breakpoint must be looked at after every instruction. */
  followsTime = false;
  private readonly all = new Map<number, { breakpoint: Breakpoint; trap?: { remove(): void } }>();
  private watching: Watching[] = [];
  private lastId = 0;

  constructor(
    private readonly machine: Machine,
    private readonly scope: Scope,
    private readonly tables: WatchTables,
    private readonly notices: Notices,
    private readonly onStop: (stop: BreakpointStop) => void,
  ) {
    tables.add(this);
  }

  /** Whether there is a breakpoint that has no address. */
  get watchesData(): boolean {
    return this.watching.length > 0;
  }

  /** Gives the new breakpoint's id. Throws a UserError, and adds nothing, for a bad one. */
  add(spec: BreakpointSpec): number {
    const breakpoint = new Breakpoint(++this.lastId, spec, this.scope);
    if (spec.kind === "address") {
      const trap = this.machine.chip.traps.add(spec.addresses.map(checkedAddress), (pc) =>
        this.reached(breakpoint, pc),
      );
      this.all.set(breakpoint.id, { breakpoint, trap });
    } else {
      const watch =
        spec.kind === "data"
          ? new DataWatch(this.machine, spec)
          : new ConditionWatch(this.machine, spec.expression, this.scope.compile(spec.expression));
      watch.wasHit();
      this.all.set(breakpoint.id, { breakpoint });
      this.setWatching([...this.watching, { breakpoint, watch }]);
    }
    return breakpoint.id;
  }

  remove(id: number): void {
    this.all.get(id)?.trap?.remove();
    this.all.delete(id);
    this.setWatching(this.watching.filter(({ breakpoint }) => breakpoint.id !== id));
  }

  mark(table: Uint8Array, access: Access): void {
    for (const { watch } of this.watching) watch.mark(table, access);
  }

  accessed(location: number, mask: number, isWrite: boolean): boolean {
    const { clock } = this.machine.chip;
    let isWanted = false;
    for (const { watch } of this.watching) {
      if (!watch.accessed(location, mask, isWrite)) continue;
      isWanted = true;
      // The verdict must wait until the instruction is over.
      if (this.hearing !== "deaf" && watch.hasNews()) clock.yieldBy(clock.now);
    }
    return isWanted;
  }

  /** Between instructions. */
  settled(): void {
    for (const { breakpoint, watch } of this.watching) {
      if (watch.wasHit()) this.reached(breakpoint, this.machine.chip.cpu.instruction, watch);
    }
  }

  /** Takes the present as it is, so that no edit or move in time counts as a hit. */
  rearm(): void {
    for (const { watch } of this.watching) watch.wasHit();
  }

  forgetHitsAfter(cycle: number): void {
    for (const { breakpoint } of this.all.values()) breakpoint.forgetHitsAfter(cycle);
  }

  private setWatching(watching: Watching[]): void {
    this.watching = watching;
    this.followsTime = watching.some(({ watch }) => watch.followsTime);
    this.tables.invalidate();
  }

  private reached(breakpoint: Breakpoint, address: number, watch?: Watch): void {
    if (this.hearing === "deaf") return;
    const { cycles } = this.machine;
    const { id, spec } = breakpoint;
    let message: string | undefined;
    try {
      if (!breakpoint.applies()) return;
      if (this.hearing === "live" ? !breakpoint.hit(cycles, address, this.notices) : breakpoint.isLogpoint) return;
      message = watch?.describe(this.hearing === "searching");
    } catch (error) {
      message = `The condition ${spec.condition} failed. ${messageOf(error)}`;
    }
    if (!watch && cycles === this.leavingAt) return;
    this.onStop({ reason: REASONS[spec.kind], ids: [id], message, line: "line" in spec ? spec.line : undefined });
  }
}

export function checkedAddress(address: number): number {
  if (Number.isInteger(address) && address >= 0 && address <= 0xffff) return address;
  throw new UserError(`${address} is not a code address, which lies from 0 to FFFFH.`);
}
