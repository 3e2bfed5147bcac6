import { WORD, type Memory } from "../../memory";

/** When code is worth translating. It changes nothing but the speed. */
export interface TranslationPolicy {
  /** How often an instruction must have run. */
  readonly visits: number;
  /** What a translation costs, in interpreted instructions: at all, and for each instruction in it. */
  readonly fixedCost: number;
  readonly cost: number;
  /** The most instructions in one, which bounds the pause that it makes. */
  readonly most: number;
}

const PLAIN: TranslationPolicy = { visits: 8, fixedCost: 150_000, cost: 1500, most: 3000 };
/** Traced code is several times as long, and a debugger must answer at once. */
const TRACED: TranslationPolicy = { visits: 8, fixedCost: 150_000, cost: 3000, most: 400 };

/**
 * An instruction is taken once it has used up this share of its cost. The busiest few are taken in any case, which
 * saves translating all again for the sake of a path that seldom runs.
 */
const SHARE_OF_COST = 1 / 3;
const FEW_INSTRUCTIONS = 300;

/** Reviews that find nothing to do come ever further apart. */
const PATIENCE = 1.25;
const LONGEST_WAIT = 1 << 23;
const PAGE = 0x100;

/** Follows where the interpreter spends its time, and asks for a translation once that would have paid for itself. */
export class Heat {
  private fixedPolicy?: TranslationPolicy;
  /** Raises the cost each time that busy code had to make room, lest two parts of a program keep ousting each other. */
  private reluctance = 1;
  /** How many instructions are interpreted between two reviews. */
  private wait = 0;
  private chosen: number[] = [];
  private isTranslated = false;

  constructor(private readonly memory: Memory) {
    this.restart();
  }

  /** Puts a policy in place of the usual ones, so that a test can force or forbid translation. */
  follow(policy: TranslationPolicy): void {
    this.fixedPolicy = policy;
    this.reviewIn(policy.fixedCost);
  }

  /** The translation is gone. What was in it goes into the next one. */
  dropped(): void {
    this.isTranslated = false;
    this.restart();
  }

  /** All the addresses to translate, in rising order, when it is time for that. */
  review(traced: boolean): number[] | undefined {
    const { memory } = this;
    if (memory.words[WORD.untilReview] > 0) return undefined;
    const policy = this.fixedPolicy ?? (traced ? TRACED : PLAIN);
    const { visits, traps } = memory;
    const old = new Set(this.isTranslated ? this.chosen : []);
    const fresh = this.visited(policy.visits).filter((address) => !old.has(address) && !traps[address]);
    const busiest = fresh
      .sort((a, b) => visits[b] - visits[a])
      .filter(
        (address, rank) => rank < (visits[address] < policy.cost * SHARE_OF_COST ? FEW_INSTRUCTIONS : policy.most),
      );
    const spent = busiest.reduce((sum, address) => sum + visits[address], 0);
    const kept = this.chosen.filter((address) => !traps[address]);
    const all = [...new Set([...busiest, ...kept])];
    const wanted = all.slice(0, policy.most);
    const ousts = this.isTranslated && all.length > wanted.length;
    const owed = policy.fixedCost + policy.cost * wanted.length * (ousts ? this.reluctance : 1) - spent;
    if (owed >= 0) {
      this.reviewIn(Math.max(owed, PATIENCE * this.wait));
      return undefined;
    }
    if (ousts) this.reluctance *= 8;
    this.isTranslated = true;
    this.restart();
    return (this.chosen = wanted.sort((a, b) => a - b));
  }

  private reviewIn(instructions: number): void {
    this.memory.words[WORD.untilReview] = this.wait = Math.min(instructions, LONGEST_WAIT);
  }

  private visited(times: number): number[] {
    const { visits, visitedPages } = this.memory;
    const addresses: number[] = [];
    for (let page = visitedPages.indexOf(1); page >= 0; page = visitedPages.indexOf(1, page + 1)) {
      for (let address = page * PAGE; address < (page + 1) * PAGE; address++) {
        if (visits[address] >= times) addresses.push(address);
      }
    }
    return addresses;
  }

  private restart(): void {
    const { visits, visitedPages } = this.memory;
    for (let page = visitedPages.indexOf(1); page >= 0; page = visitedPages.indexOf(1, page + 1)) {
      visits.fill(0, page * PAGE, (page + 1) * PAGE);
    }
    visitedPages.fill(0);
    this.reviewIn((this.fixedPolicy ?? PLAIN).fixedCost);
  }
}
