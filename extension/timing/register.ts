import * as vscode from "vscode";
import { PANEL_REQUESTS } from "../../debug-adapter/messages/panels";
import { TIMING_COMMANDS, type AnalyserGesture } from "../../debug-adapter/messages/panels-timing";
import type { SourceLine } from "../../simulator/images/program";
import { activeSession } from "../debug/sessions";
import { rangeOf, showFile } from "../shared/documents";
import { asPlainText } from "../shared/notifications";
import { registerLineProfile } from "./line-profile";

const reveal = ({ file, line }: SourceLine): Promise<void> => showFile(file, { selection: rangeOf({ line }) });

/** The adapter writes the file, which can be too large to pass through a panel. */
async function exportVcd(): Promise<void> {
  const session = activeSession();
  if (!session) return;
  const program = String(session.configuration.program);
  const file = await vscode.window.showSaveDialog({
    title: "Export the view as VCD",
    defaultUri: vscode.Uri.file(program.replace(/(\.\w+)?$/, ".vcd")),
    filters: { "Value Change Dump": ["vcd"] },
  });
  if (!file) return;
  const gesture: AnalyserGesture = { kind: "export", file: file.fsPath };
  await session.customRequest(PANEL_REQUESTS.gesture, { panel: "analyser", gesture });
  void vscode.window.showInformationMessage(
    asPlainText(`The view is saved as ${vscode.workspace.asRelativePath(file)}.`),
  );
}

/** What the logic analyser and the profiler need beyond their panels. */
export function registerTiming(context: vscode.ExtensionContext): void {
  context.subscriptions.push(
    ...registerLineProfile(),
    vscode.commands.registerCommand(TIMING_COMMANDS.reveal, reveal),
    vscode.commands.registerCommand(TIMING_COMMANDS.exportVcd, exportVcd),
  );
}
