import * as vscode from "vscode";
import { copyExample, listExamples } from "../../simulator/host/examples";
import { showFile } from "../shared/documents";
import { showError } from "../shared/notifications";

const FIRST_EXAMPLE = "blink";

async function chooseParent(): Promise<vscode.Uri | undefined> {
  const open = (vscode.workspace.workspaceFolders ?? []).map(({ name, uri }) => ({
    label: name,
    description: uri.fsPath,
    uri,
  }));
  const title = "Where should the project's folder go?";
  if (open.length > 0) {
    const choice = await vscode.window.showQuickPick([...open, { label: "Somewhere else...", uri: undefined }], {
      title,
    });
    if (!choice || choice.uri) return choice?.uri;
  }
  const chosen = await vscode.window.showOpenDialog({
    title,
    canSelectFiles: false,
    canSelectFolders: true,
    openLabel: "Put it here",
  });
  return chosen?.[0];
}

async function newProject(examplesFolder: string): Promise<void> {
  const items = listExamples(examplesFolder)
    .sort((a, b) => Number(b.name === FIRST_EXAMPLE) - Number(a.name === FIRST_EXAMPLE))
    .map((example) => ({ label: example.name, detail: example.summary, example }));
  const picked = await vscode.window.showQuickPick(items, { title: "New Project from Example", matchOnDetail: true });
  const parent = picked && (await chooseParent());
  if (!picked || !parent) return;
  try {
    await showFile(copyExample(picked.example, parent.fsPath), { preview: false });
  } catch (error) {
    showError(`The project could not be made. ${(error as Error).message}`);
  }
}

export function registerExamples(context: vscode.ExtensionContext): void {
  context.subscriptions.push(
    vscode.commands.registerCommand("lab51.newProject", () => newProject(context.asAbsolutePath("examples"))),
  );
}
