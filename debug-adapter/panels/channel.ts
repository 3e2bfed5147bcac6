import { later } from "../later";
import type { PanelUpdate } from "../messages/panels";

const FRAME_MS = 17;

/** A panel that is slow to read is read less often, so that it takes a tenth of the time at most. */
const REST_PER_WORK = 9;
const LONGEST_REST_MS = 250;

type Content = Pick<PanelUpdate, "running" | "state">;

/** Paces the updates of one visible panel: at most 60 a second, only changes, and only when the last was drawn. */
export class Channel {
  private fresh = true;
  private changed = true;
  private awaitingDraw = false;
  private notBefore = 0;
  private lastSent = "";
  private cancel?: () => void;

  constructor(
    private readonly read: (fresh: boolean) => Content,
    private readonly send: (update: Omit<PanelUpdate, "panel">) => void,
  ) {
    this.plan();
  }

  mayHaveChanged(): void {
    this.changed = true;
    this.plan();
  }

  startAfresh(): void {
    this.fresh = true;
    this.mayHaveChanged();
  }

  drawn(): void {
    this.awaitingDraw = false;
    this.plan();
  }

  close(): void {
    this.cancel?.();
  }

  private plan(): void {
    if (this.cancel || this.awaitingDraw || !this.changed) return;
    this.cancel = later(() => this.update(), Math.ceil(this.notBefore - performance.now()));
  }

  private update(): void {
    const start = performance.now();
    this.cancel = undefined;
    // Node's timers count from the start of the loop's turn, so one that is set after a run slice rings early.
    if (start < this.notBefore) return this.plan();
    const { fresh } = this;
    this.fresh = this.changed = false;
    const content = this.read(fresh);
    const text = JSON.stringify(content);
    if (fresh || text !== this.lastSent) {
      this.lastSent = text;
      this.awaitingDraw = true;
      this.send({ fresh, ...content });
    }
    const end = performance.now();
    this.notBefore = Math.max(start + FRAME_MS, end + Math.min(REST_PER_WORK * (end - start), LONGEST_REST_MS));
  }
}
