import {
  CodeAction,
  CodeActionKind,
  CodeActionTriggerKind,
  commands,
  type ExtensionContext,
  languages,
  window,
} from "vscode";
import type { CodeActionContext, Range, TextDocument } from "vscode";
import type { LanguageClient } from "vscode-languageclient/node";
import { type Choices, MISSING_ROUTINES, type MissingRoutine } from "../../language-server/messages/generate";
import { LANGUAGE } from "../shared/documents";
import { showError } from "../shared/notifications";
import { openForm } from "./form";

const GENERATE_CODE = "lab51.generateCode";
const FIRST_CHOICES: Choices = { generator: "serial", options: {}, omitted: [] };

function formAction(title: string, kind: CodeActionKind, choices?: Choices): CodeAction {
  return Object.assign(new CodeAction(title, kind), {
    command: { title, command: GENERATE_CODE, arguments: [choices] },
  });
}

/** The form is VS Code's alone, so its actions come from here and not from the language server. */
export function registerGenerate({ subscriptions, extensionUri }: ExtensionContext, client: LanguageClient): void {
  async function provideCodeActions(
    document: TextDocument,
    range: Range,
    { diagnostics, triggerKind }: CodeActionContext,
  ): Promise<CodeAction[]> {
    const converter = client.code2ProtocolConverter;
    const params = { textDocument: converter.asTextDocumentIdentifier(document), range: converter.asRange(range) };
    // A request fails when the text changes under it, and the editor then asks again.
    const missing = diagnostics.some(({ code }) => code === "undefined-symbol")
      ? await client.sendRequest<MissingRoutine[] | null>(MISSING_ROUTINES, params).catch(() => null)
      : null;
    const fixes = (missing ?? []).map(({ name, choices, refusal }) => {
      const title = refusal ? `Cannot generate ${name} as it is: show why...` : `Choose options for ${name}...`;
      return formAction(title, CodeActionKind.QuickFix, choices);
    });
    // A light bulb on every line would be in the way.
    const isWelcome = triggerKind === CodeActionTriggerKind.Invoke || document.lineAt(range.start).isEmptyOrWhitespace;
    return isWelcome ? [...fixes, formAction("Generate code...", CodeActionKind.Refactor)] : fixes;
  }

  function generateCode(given?: Partial<Choices>): void {
    const editors = [window.activeTextEditor, ...window.visibleTextEditors];
    const editor = editors.find((candidate) => candidate?.document.languageId === LANGUAGE);
    if (editor)
      openForm(client, extensionUri, editor, given?.generator ? { ...FIRST_CHOICES, ...given } : FIRST_CHOICES);
    else showError("Open an 8051 program first.");
  }

  subscriptions.push(
    commands.registerCommand(GENERATE_CODE, generateCode),
    languages.registerCodeActionsProvider(
      LANGUAGE,
      { provideCodeActions },
      { providedCodeActionKinds: [CodeActionKind.QuickFix, CodeActionKind.Refactor] },
    ),
  );
}
