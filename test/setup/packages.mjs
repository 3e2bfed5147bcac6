import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { npm, ROOT } from "./commands.mjs";

const readJson = (file) => JSON.parse(readFileSync(file, "utf8"));

/** The packages of the lock file that are absent or have another version. Optional ones depend on the platform. */
export function stalePackages(root) {
  return Object.entries(readJson(join(root, "package-lock.json")).packages)
    .filter(([folder, { optional, version }]) => {
      if (folder === "" || optional) return false;
      const manifest = join(root, folder, "package.json");
      return !existsSync(manifest) || readJson(manifest).version !== version;
    })
    .map(([folder]) => folder);
}

/** A script inherits the flags of the npm that runs it, and the standard output on which `npm pack` names its file. */
export function installPackages() {
  console.error("Installing the npm packages.");
  const flags = ["--include=dev", "--ignore-scripts", "--no-audit", "--no-fund"];
  npm(["ci", ...flags, "--no-global", "--location=project", "--no-dry-run"], { stdio: ["ignore", 2, 2] });
}

export function ensurePackages() {
  if (stalePackages(ROOT).length > 0) installPackages();
}
