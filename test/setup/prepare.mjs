/** Comes before every build, so that a fresh clone can be built, packaged, packed or installed from its git URL. */
import { existsSync, mkdirSync, realpathSync, unlinkSync } from "node:fs";
import { basename, join } from "node:path";
import { main, ROOT, WINDOWS } from "./commands.mjs";
import { installPackages } from "./packages.mjs";

/**
 * To prepare a git URL, npm runs `npm install` in a temporary clone. Under `--global` that run is global too: it installs
 * no build tools, and puts a link to the clone where the package is to go. npm would then unpack through the link and
 * delete the clone, and leave nothing installed. So the empty folder is put back.
 */
function undoLinkToTemporaryClone() {
  const { npm_config_global_prefix: prefix, _PACOTE_NO_PREPARE_: isInnerRun } = process.env;
  if (!prefix || isInnerRun || !basename(ROOT).startsWith("git-clone")) return;
  const target = join(prefix, WINDOWS ? "" : "lib", "node_modules", "lab51");
  if (!existsSync(target) || realpathSync(target) !== ROOT) return;
  unlinkSync(target);
  mkdirSync(target);
}

await main(() => {
  if (!existsSync(join(ROOT, "node_modules", "esbuild"))) installPackages();
  undoLinkToTemporaryClone();
});
