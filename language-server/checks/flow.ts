import type { Statement } from "../../simulator/assembler/assembly";
import { endsFlow, isCall, targetOf } from "../statements";

/** Where control can go among some instructions, as far as their operands tell. */
export class Flow {
  private readonly startingAt: ReadonlyMap<number, Statement>;
  private readonly endingAt: ReadonlyMap<number, Statement>;
  private readonly callers = new Map<number, Statement[]>();

  constructor(instructions: readonly Statement[]) {
    this.startingAt = new Map(instructions.map((statement) => [statement.address, statement]));
    this.endingAt = new Map(instructions.map((statement) => [statement.address + statement.size, statement]));
    for (const call of instructions.filter(isCall)) {
      const target = targetOf(call)!;
      if (!this.callers.has(target)) this.callers.set(target, []);
      this.callers.get(target)!.push(call);
    }
  }

  /** What can run when a call has returned, less whatever leads straight to that call again. */
  after(calls: readonly Statement[]): Statement[] {
    const sites = new Set(calls);
    const leadIn = new Set<Statement>();
    // A routine that makes the call is as good as the call itself to those that call it.
    for (const site of sites) {
      for (let line: Statement | undefined = site; line && !leadIn.has(line); line = this.before(line)) {
        leadIn.add(line);
        for (const caller of this.callers.get(line.address) ?? []) sites.add(caller);
      }
    }
    const reached = new Set([...sites].filter(isCall).map(({ address, size }) => address + size));
    const found: Statement[] = [];
    for (const address of reached) {
      const line = this.startingAt.get(address);
      if (!line || leadIn.has(line)) continue;
      found.push(line);
      if (!endsFlow(line)) reached.add(address + line.size);
      reached.add(targetOf(line) ?? address);
    }
    return found;
  }

  private before({ address }: Statement): Statement | undefined {
    const line = this.endingAt.get(address);
    return line && !endsFlow(line) ? line : undefined;
  }
}
