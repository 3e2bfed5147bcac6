import { blockAt } from "../dispatcher";
import { here, left, LOAD, pc, STORE } from "../locals";
import type { Code } from "../wasm/code";
import { block, branch, branchIf, loop, switchOn, when } from "../wasm/control";
import type { WasmFunction } from "../wasm/module";
import { local } from "../wasm/values";
import { KNOWN_LOCAL_COUNT, LOAD_COPIES } from "./known-datapath";
import type { Step, StepMaker } from "./steps";

/** The interpreter must run a block that an event falls in, so blocks are kept short. */
const MOST_BLOCK_CYCLES = 12;

/** Which of the region's blocks to run. */
const chosen = local(KNOWN_LOCAL_COUNT);

/** Instructions in a row, entered only at the first. A jump that is not taken stays within it. */
export interface Block {
  readonly address: number;
  readonly index: number;
  readonly steps: Step[];
  /** The cycles before its last instruction begins. */
  reach: number;
  body: Code;
}

/** Some instructions as one function, which runs until the program leaves them or the countdown gets short. */
export class Region {
  readonly blocks: Block[] = [];
  private readonly steps: Step[];
  private readonly blockAt = new Map<number, Block>();
  /** The block that each jump is in. */
  private readonly owners = new Map<number, Block>();
  private readonly labels = { exit: {}, lookUp: {}, dispatch: {} };

  /** `addresses` are in rising order. */
  constructor(addresses: readonly number[], maker: StepMaker) {
    this.steps = addresses.map((address) => maker.stepAt(address, (target) => this.branchFrom(address, target)));
  }

  get targets(): number[] {
    return this.steps.flatMap(({ target }) => target ?? []);
  }

  /** A block begins at each of `targets`. `first` is the number that the region's first block has. */
  build(targets: ReadonlySet<number>, first: number): WasmFunction {
    this.cut(targets);
    const { blocks } = this;
    const { exit, lookUp, dispatch } = this.labels;
    for (const each of blocks) each.body = this.bodyOf(each);
    const rounds = loop(lookUp, [
      chosen.set(blockAt(pc).minus(first)),
      loop(dispatch, switchOn(chosen, blocks, exit, blocks)),
    ]);
    const body = [LOAD, LOAD_COPIES, block(exit, rounds), STORE];
    return { name: `from${first}`, parameters: 0, returns: false, locals: KNOWN_LOCAL_COUNT + 1, body };
  }

  private cut(targets: ReadonlySet<number>): void {
    for (const step of this.steps) {
      const { address } = step;
      let open = this.blocks.at(-1);
      const last = open?.steps.at(-1);
      if (open && last?.runsOn && last.next === address && !targets.has(address) && open.reach < MOST_BLOCK_CYCLES) {
        open.reach += last.cycles;
      } else {
        open = { address, index: this.blocks.length, steps: [], reach: 0, body: [] };
        this.blocks.push(open);
        this.blockAt.set(address, open);
      }
      open.steps.push(step);
      this.owners.set(address, open);
    }
  }

  /** `left` and `here` are brought up to date only where something may look at them. */
  private bodyOf({ address, steps, reach }: Block): Code {
    const { exit } = this.labels;
    const last = steps.at(-1)!;
    let [uncounted, ahead] = [0, reach];
    const body = steps.map((step) => {
      const { callsOut, jumps, cycles, code } = step;
      uncounted += cycles;
      ahead -= cycles;
      if (!callsOut && !jumps && step !== last) return code;
      const begin = [left.set(left.minus(uncounted)), here.set(step.address)];
      uncounted = 0;
      const mayBeCutShort = callsOut && step !== last;
      return [begin, code, mayBeCutShort ? when(left.lessThan(ahead + 1), [pc.set(step.next), branch(exit)]) : []];
    });
    const runOn = last.runsOn ? [pc.set(last.next), this.branchFrom(last.address, last.next)] : [];
    const whole = [branchIf(left.lessThan(reach + 1), exit), body, runOn];
    const loops = last.next === address || steps.some(({ target }) => target === address);
    return loops ? loop(steps, whole) : whole;
  }

  /** A block is the label of its start for the blocks before it, and its `steps` are that for itself. */
  private branchFrom(address: number, target?: number): Code {
    const { exit, lookUp, dispatch } = this.labels;
    if (target === undefined) return branch(lookUp);
    const [from, to] = [this.owners.get(address)!, this.blockAt.get(target)];
    if (!to) return branch(exit);
    if (to === from) return branch(to.steps);
    return to.index > from.index ? branch(to) : [chosen.set(to.index), branch(dispatch)];
  }
}
