import * as vscode from "vscode";
import { pathKey } from "../../simulator/host/files";
import { imageFormatOf } from "../../simulator/host/programs";
import { activeFile, documentOf, LANGUAGE } from "../shared/documents";
import { showError } from "../shared/notifications";
import { BOARD_FILE, filesBeside, ProgramFiles, SOURCE_FILE } from "./program-files";

const MOST_SOURCES = 500;

let latest: string | undefined;

export function rememberProgram(file: string): void {
  latest = file;
}

const isSource = (uri: vscode.Uri): boolean =>
  SOURCE_FILE.test(uri.path) || documentOf(uri.fsPath)?.languageId === LANGUAGE;

/** The workspace's sources, and those beside a file that may lie outside it. */
async function findPrograms(near?: string): Promise<ProgramFiles> {
  const pattern = "**/*.{asm,a51,src,inc,ASM,A51,SRC,INC}";
  const files = (await vscode.workspace.findFiles(pattern, "**/node_modules/**", MOST_SOURCES)).map(
    (uri) => uri.fsPath,
  );
  if (near)
    files.push(
      ...filesBeside(near)
        .filter((file) => SOURCE_FILE.test(file))
        .slice(0, MOST_SOURCES),
    );
  return new ProgramFiles([...new Map(files.map((file) => [pathKey(file), file])).values()].sort());
}

async function chooseAmong(programs: readonly string[]): Promise<string | undefined> {
  if (programs.length === 1) return programs[0];
  if (programs.length === 0) {
    showError("Open an 8051 source, hex or binary file first.");
    return undefined;
  }
  const visible = vscode.window.visibleTextEditors.map(({ document }) => pathKey(document.uri.fsPath));
  const onShow = programs.filter((file) => visible.includes(pathKey(file)));
  if (onShow.length === 1) return onShow[0];
  const again = programs.find((file) => latest && pathKey(file) === pathKey(latest));
  if (again) return again;
  const items = programs.map((file) => ({ label: vscode.workspace.asRelativePath(file), file }));
  return (await vscode.window.showQuickPick(items, { placeHolder: "Which program?" }))?.file;
}

/** The program that the user means, going by what is on screen. Undefined when there is none, or they gave up. */
export async function chooseProgram(uri = activeFile()): Promise<string | undefined> {
  if (uri?.scheme === "untitled") {
    const saved = await vscode.workspace.saveAs(uri);
    return saved?.fsPath;
  }
  if (uri && imageFormatOf(uri.fsPath)) return uri.fsPath;
  if (uri && (isSource(uri) || BOARD_FILE.test(uri.path))) {
    return chooseAmong((await findPrograms(uri.fsPath)).owning(uri.fsPath));
  }
  const programs = (await findPrograms()).all();
  const isNew = latest && !programs.some((file) => pathKey(file) === pathKey(latest!));
  return chooseAmong(isNew ? [latest!, ...programs] : programs);
}
