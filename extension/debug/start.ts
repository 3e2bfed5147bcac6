import * as vscode from "vscode";
import { imageFormatOf } from "../../simulator/host/programs";
import { activeFile, LANGUAGE } from "../shared/documents";
import { chooseProgram } from "./choose-program";
import { configurationFor, folderOf, listedConfigurations } from "./configurations";
import { BOARD_FILE, SOURCE_FILE } from "./program-files";

/** Tells an 8051 source from one for another processor. */
const ONLY_8051 = /\b(SJMP|LJMP|AJMP|ACALL|CJNE|MOVX|MOVC|DPTR|MOD5[12])\b|\bP[0-3]\.[0-7]\b/i;

async function start(noDebug: boolean, uri: unknown): Promise<void> {
  const program = await chooseProgram(uri instanceof vscode.Uri ? uri : undefined);
  if (program) await vscode.debug.startDebugging(folderOf(program), configurationFor(program), { noDebug });
}

/** Whether the screen shows something of ours: a program's file, one of our panels, or nothing but the folder. */
function isOurs(): boolean {
  const input = vscode.window.tabGroups.activeTabGroup.activeTab?.input;
  if (input instanceof vscode.TabInputWebview) return input.viewType.includes("lab51");
  const uri = activeFile();
  if (!uri) return input === undefined;
  // Not by its path: a source that has never been saved has none.
  const document = vscode.workspace.textDocuments.find((open) => String(open.uri) === String(uri));
  if (document?.languageId === LANGUAGE || BOARD_FILE.test(uri.path) || imageFormatOf(uri.path)) return true;
  return SOURCE_FILE.test(uri.path) && ONLY_8051.test(document?.getText() ?? "");
}

/**
 * With no launch.json, VS Code picks a debugger by the active editor's language. That finds none for a panel, a board
 * file or a source that another extension has claimed, so there F5 is bound to our own command.
 */
function updateContext(): void {
  const ours = isOurs();
  const folders = [undefined, ...(vscode.workspace.workspaceFolders ?? [])];
  const hasLaunchFile = folders.some((folder) => listedConfigurations(folder).length > 0);
  void vscode.commands.executeCommand("setContext", "lab51.canRun", ours);
  void vscode.commands.executeCommand("setContext", "lab51.ownsF5", ours && !hasLaunchFile);
}

export function registerStart(): vscode.Disposable[] {
  updateContext();
  return [
    vscode.commands.registerCommand("lab51.debug", (uri) => start(false, uri)),
    vscode.commands.registerCommand("lab51.run", (uri) => start(true, uri)),
    vscode.window.tabGroups.onDidChangeTabs(updateContext),
    vscode.window.tabGroups.onDidChangeTabGroups(updateContext),
    vscode.window.onDidChangeActiveTextEditor(updateContext),
    vscode.workspace.onDidOpenTextDocument(updateContext),
    vscode.workspace.onDidChangeConfiguration(updateContext),
  ];
}
