import { commands, Uri, window, type DebugSession, type ExtensionContext } from "vscode";
import { MEMORY_COMMANDS } from "../../debug-adapter/messages/memory-panels";
import { imageFormatOf } from "../../simulator/host/programs";
import { parseHexBytes, parsePlace, type MemoryMap } from "../../simulator/machine/memory-map";
import { activeSession, homeOf, request } from "../debug/sessions";
import { SHOW_PANEL } from "../panels/open-panel";
import { showError } from "../shared/notifications";
import { assembleFrom } from "./assemble";
import { showClearView } from "./clearview";
import { answerTo, ask, askAddress, askMemory, askRange, Cancelled, type Selected } from "./questions";

type Operation = (session: DebugSession, maps: readonly MemoryMap[], selected: Selected) => Promise<void>;

const MESSAGE_MS = 5000;

const OPERATIONS: Record<keyof typeof MEMORY_COMMANDS, Operation> = {
  async fill(session, maps, selected) {
    const range = await askRange("Fill", await askMemory("Fill", maps, selected.space), selected);
    const pattern = await ask("Fill With", "A byte in hex, or several to repeat", "00", parseHexBytes);
    await request(session, "lab51/memory/fill", { ...range, pattern });
  },

  async copy(session, maps, selected) {
    const from = await askMemory("Copy From", maps, selected.space);
    const range = await askRange("Copy From", from, selected);
    const to = await askMemory("Copy To", [from, ...maps.filter((map) => map !== from)]);
    const start = await askAddress(`Copy To: ${to.title}`, to);
    await request(session, "lab51/memory/copy", { ...range, to: { space: to.space, start } });
  },

  async load(session, maps, selected) {
    const map = await askMemory("Load Into", maps, selected.space);
    const filters = { "Hex and binary files": ["hex", "ihx", "bin"], "All files": ["*"] };
    const title = `Load Into: ${map.title}`;
    const [{ fsPath: file }] = await answerTo(window.showOpenDialog({ title, filters, defaultUri: homeOf(session) }));
    const start =
      imageFormatOf(file) === "hex"
        ? await ask(title, "A hex address for the first byte, or nothing for the file's own addresses", "", (text) =>
            text.trim() === "" ? undefined : parsePlace(map, text),
          )
        : await askAddress(title, map, selected.start);
    const { count } = await request(session, "lab51/memory/load", { space: map.space, start, file });
    window.setStatusBarMessage(`Loaded ${count} ${count === 1 ? "byte" : "bytes"}`, MESSAGE_MS);
  },

  /** The dialog asks before it names a file that exists. */
  async save(session, maps, selected) {
    const map = await askMemory("Save", maps, selected.space);
    const range = await askRange("Save", map, selected.count === 1 ? {} : selected);
    const folder = homeOf(session);
    const defaultUri = folder && Uri.joinPath(folder, `${map.space.replace(/[^\p{L}\p{N}]+/gu, "-")}.hex`);
    const filters = { "Intel HEX": ["hex"], Binary: ["bin"] };
    const { fsPath: file } = await answerTo(
      window.showSaveDialog({ title: "Save as .hex or .bin", filters, defaultUri }),
    );
    await request(session, "lab51/memory/save", { ...range, file });
    window.setStatusBarMessage(`Saved ${range.count} ${range.count === 1 ? "byte" : "bytes"}`, MESSAGE_MS);
  },

  async assemble(session, maps, { space, start }) {
    const code = await askMemory("Assemble", maps, "code");
    const chosen = space === code.space ? start : undefined;
    await assembleFrom(session, code, chosen ?? (await askAddress("Assemble At", code)));
  },
};

async function perform(operation: Operation, selected: Selected | undefined): Promise<void> {
  const session = activeSession();
  if (!session) return void window.showInformationMessage("Run an 8051 program first: open it and press F5.");
  try {
    const { maps } = await request(session, "lab51/memory/maps", {});
    await operation(session, maps, selected ?? {});
  } catch (error) {
    if (!(error instanceof Cancelled)) showError((error as Error).message);
  }
}

export function registerMemory({ subscriptions }: ExtensionContext): void {
  for (const [name, operation] of Object.entries(OPERATIONS)) {
    const id = MEMORY_COMMANDS[name as keyof typeof OPERATIONS];
    subscriptions.push(commands.registerCommand(id, (selected?: Selected) => perform(operation, selected)));
  }
  subscriptions.push(
    commands.registerCommand("lab51.showMemory", () => commands.executeCommand(SHOW_PANEL, "memory")),
    commands.registerCommand("lab51.clearView", showClearView),
  );
}
