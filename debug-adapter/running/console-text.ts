import { hexDigits } from "../../simulator/isa/notation";

/** The Debug Console draws an unfinished line afresh whenever it grows, and limits only the number of lines. */
const LONGEST_LINE = 500;
/** In a remote window, VS Code also searches the whole console for addresses each time that an unfinished line ends. */
const LONGEST_WAIT_MS = 1000;

/** Control characters but for tab and the line ends. The Debug Console acts on those, and on escape. */
const UNSHOWN = /[^\P{Cc}\t\n\r]/gu;
const ESCAPE = 0x1b;

/** VS Code would draw them as empty boxes. They are spelled as the console's `send` takes them. */
function spellControls(text: string): string {
  return text.replace(UNSHOWN, (character) => {
    const code = character.charCodeAt(0);
    return code === ESCAPE ? character : `\\x${hexDigits(code, 2)}`;
  });
}

/** Makes serial output fit for VS Code's Debug Console. */
export class ConsoleText {
  private column = 0;
  private previous = "";
  private held = "";
  private heldSince = 0;

  /**
   * Finished lines go apart from an unfinished one, or the console would keep them all as one growing entry.
   * An unfinished one is held back while more keeps coming. `now` is in milliseconds; `isAll` says that no more will.
   */
  piecesOf(received: string, now: number, isAll: boolean): string[] {
    let text = this.held;
    for (const character of received) {
      // The console ignores a CR, and so would run together the lines that end with nothing else.
      const followsCr = this.previous === "\r" && character !== "\r" && this.column > 1;
      if ((followsCr || this.column >= LONGEST_LINE) && character !== "\n") {
        text += "\n";
        this.column = 0;
      }
      text += character;
      this.previous = character;
      this.column = character === "\n" ? 0 : this.column + 1;
    }
    const end = text.lastIndexOf("\n") + 1;
    if (end > 0 || this.held === "") this.heldSince = now;
    const holds = !isAll && received !== "" && now - this.heldSince < LONGEST_WAIT_MS;
    this.held = holds ? text.slice(end) : "";
    return [text.slice(0, end), holds ? "" : text.slice(end)].filter((piece) => piece !== "").map(spellControls);
  }
}
