import { debug, Uri, ViewColumn, window, workspace, type DebugSession, type ExtensionContext } from "vscode";
import { PANELS } from "../../debug-adapter/messages/panels";
import type { LastStates, PanelName, PanelOffer, PanelUpdate } from "../../debug-adapter/messages/panels";
import { OpenPanel } from "./open-panel";
import type { Source } from "./source";

/** package.json locks the editor group of this view type, so that a stop never opens a source over a panel. */
const VIEW_TYPE = "lab51.panel";

/** A half-typed line and the place in a list outlive a look at another tab. */
const KEEP_PAGE = { retainContextWhenHidden: true };

export const opensBoardAtLaunch = (): boolean => workspace.getConfiguration("lab51").get("openBoardAtLaunch", true);

/** The open panels, one of each kind. All show the same session: the one that the debug toolbar acts on. */
export class Panels {
  private readonly open = new Map<PanelName, OpenPanel>();
  private readonly live = new Map<string, Source>();
  private current?: Source;

  constructor(private readonly context: ExtensionContext) {}

  /** The panels that make sense now. */
  offered(): readonly PanelName[] {
    return this.current?.offer.panels ?? (Object.keys(PANELS) as PanelName[]);
  }

  show(name: PanelName, preserveFocus: boolean): void {
    const known = this.open.get(name);
    if (known) return known.view.reveal(undefined, preserveFocus);
    const viewColumn =
      [...this.open.values()].find(({ view }) => view.viewColumn)?.view.viewColumn ?? ViewColumn.Beside;
    const view = window.createWebviewPanel(VIEW_TYPE, PANELS[name].title, { viewColumn, preserveFocus }, KEEP_PAGE);
    view.iconPath = Uri.joinPath(this.context.extensionUri, "extension", "media", "icon.png");
    const panel = new OpenPanel(name, view, this.context);
    this.open.set(name, panel);
    view.onDidDispose(() => this.open.delete(name));
    panel.follow(this.current);
  }

  offer(session: DebugSession, offer: PanelOffer): void {
    const restarted = this.live.get(session.id);
    if (restarted) {
      restarted.offer = offer;
      if (restarted === this.current) this.turnTo(restarted);
      return;
    }
    // The panel that was left in front was chosen for the program before.
    const before = this.current?.last && this.current.session;
    const isAnother = before && before.configuration.program !== session.configuration.program;
    const source = { session, offer };
    this.live.set(session.id, source);
    if (!this.current || this.current.last || debug.activeDebugSession?.id === session.id) this.turnTo(source);
    const anyVisible = [...this.open.values()].some(({ view }) => view.visible);
    const wantsBoard = !anyVisible || (isAnother && this.open.has("board"));
    if (wantsBoard && opensBoardAtLaunch()) this.show("board", true);
  }

  update(session: DebugSession, update: PanelUpdate): void {
    const source = this.live.get(session.id);
    if (source) this.open.get(update.panel)?.update(source, update);
  }

  activate(session: DebugSession): void {
    const source = this.live.get(session.id);
    if (source && source !== this.current) this.turnTo(source);
  }

  end(session: DebugSession, last: LastStates): void {
    const source = this.live.get(session.id);
    if (!source) return;
    source.last = last;
    this.live.delete(session.id);
    if (source === this.current) this.turnTo([...this.live.values()].at(-1) ?? source);
  }

  private turnTo(source: Source): void {
    this.current = source;
    for (const panel of this.open.values()) panel.follow(source);
  }
}
