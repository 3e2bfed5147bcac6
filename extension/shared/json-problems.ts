import {
  Diagnostic,
  DiagnosticSeverity,
  languages,
  type DiagnosticCollection,
  type Disposable,
  type Uri,
} from "vscode";
import type { Problem } from "../../simulator/problem";
import { rangeOf } from "./documents";

const SOURCE = "lab51";

function diagnosticOf(problem: Problem): Diagnostic {
  const severity = problem.severity === "error" ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning;
  return Object.assign(new Diagnostic(rangeOf(problem), problem.message, severity), { source: SOURCE });
}

/**
 * The problems of board or test files, each shown once. VS Code reports broken JSON itself, but only while the file is
 * open as text, so ours gives way for that long. The schemas in syntaxes/ report nothing.
 */
export class JsonProblems implements Disposable {
  private readonly found = new Map<string, Diagnostic[]>();
  private readonly collection: DiagnosticCollection;
  private readonly subscription = languages.onDidChangeDiagnostics(({ uris }) => {
    for (const uri of uris.filter((uri) => this.found.has(String(uri)))) {
      const own = this.notReportedByOthers(uri);
      if (own.length !== (this.collection.get(uri)?.length ?? 0)) this.collection.set(uri, own);
    }
  });

  constructor(name: string) {
    this.collection = languages.createDiagnosticCollection(name);
  }

  set(uri: Uri, problems: readonly Problem[]): void {
    this.found.set(String(uri), problems.map(diagnosticOf));
    this.collection.set(uri, this.notReportedByOthers(uri));
  }

  delete(uri: Uri): void {
    this.found.delete(String(uri));
    this.collection.delete(uri);
  }

  dispose(): void {
    this.subscription.dispose();
    this.collection.dispose();
  }

  private notReportedByOthers(uri: Uri): Diagnostic[] {
    const others = languages
      .getDiagnostics(uri)
      .filter(({ source, severity }) => source !== SOURCE && severity === DiagnosticSeverity.Error);
    return this.found.get(String(uri))!.filter(({ range }) => !others.some((other) => other.range.intersection(range)));
  }
}
