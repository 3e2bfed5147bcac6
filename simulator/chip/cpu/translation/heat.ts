import { WORD, type Memory } from "../../memory";

/** When code is worth translating. It changes nothing but the speed. */
export interface TranslationPolicy {
  /** How often an instruction must have run. */
  readonly visits: number;
  /** What a translation costs, in interpreted instructions: at all, and for each instruction in it. */
  readonly fixedCost: number;
  readonly cost: number;
}

export const THRIFTY: TranslationPolicy = { visits: 8, fixedCost: 150_000, cost: 1500 };

/** This bounds the pause that a translation makes. */
const MOST_INSTRUCTIONS = 3000;

/** Among so few, an instruction that seldom runs is taken too, which saves translating all again for its sake. */
const FEW_INSTRUCTIONS = 300;

const LONGEST_WAIT = 1 << 23;
const PAGE = 0x100;

/** Follows where the interpreter spends its time, and asks for a translation once that would have paid for itself. */
export class Heat {
  private policy = THRIFTY;
  /** How many instructions are interpreted between two reviews. */
  private wait = 0;
  private chosen: number[] = [];
  private isTranslated = false;

  constructor(private readonly memory: Memory) {
    this.restart();
  }

  follow(policy: TranslationPolicy): void {
    this.policy = policy;
    this.reviewIn(policy.fixedCost);
  }

  /** The translation is gone. What was in it goes into the next one. */
  dropped(): void {
    this.isTranslated = false;
    this.restart();
  }

  /** All the addresses to translate, in rising order, when it is time for that. */
  review(): number[] | undefined {
    const { memory, policy } = this;
    if (memory.words[WORD.untilReview] > 0) return undefined;
    const { visits, traps } = memory;
    const old = new Set(this.isTranslated ? this.chosen : []);
    const fresh = this.visited().filter((address) => !old.has(address) && !traps[address]);
    const busiest = fresh
      .sort((a, b) => visits[b] - visits[a])
      .filter((address, rank) => rank < (visits[address] < policy.cost / 3 ? FEW_INSTRUCTIONS : MOST_INSTRUCTIONS));
    const spent = busiest.reduce((sum, address) => sum + visits[address], 0);
    const kept = this.chosen.filter((address) => !traps[address]);
    const wanted = [...new Set([...busiest, ...kept])].slice(0, MOST_INSTRUCTIONS);
    const owed = policy.fixedCost + policy.cost * wanted.length - spent;
    if (owed >= 0) {
      this.reviewIn(Math.max(owed, 1.25 * this.wait));
      return undefined;
    }
    this.isTranslated = true;
    this.restart();
    return (this.chosen = wanted.sort((a, b) => a - b));
  }

  private reviewIn(instructions: number): void {
    this.memory.words[WORD.untilReview] = this.wait = Math.min(instructions, LONGEST_WAIT);
  }

  private visited(): number[] {
    const { visits, visitedPages } = this.memory;
    const addresses: number[] = [];
    for (let page = visitedPages.indexOf(1); page >= 0; page = visitedPages.indexOf(1, page + 1)) {
      for (let address = page * PAGE; address < (page + 1) * PAGE; address++) {
        if (visits[address] >= this.policy.visits) addresses.push(address);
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
    this.reviewIn(this.policy.fixedCost);
  }
}
