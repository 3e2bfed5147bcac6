/**
 * Starts the `lab51` command from the bytecode that the build kept, which saves compiling it.
 * V8 ignores bytecode from another version, and compiles the source as usual.
 */
import * as fs from "node:fs";
import * as path from "node:path";
import { Script } from "node:vm";

const bundle = path.join(__dirname, "lab51-main.js");
const bytecode = `${bundle}.cache`;

const source = fs.readFileSync(bundle, "latin1");
const cachedData = fs.existsSync(bytecode) ? fs.readFileSync(bytecode) : undefined;
const script = new Script(source, { filename: bundle, cachedData });

if (process.env.LAB51_KEEP_BYTECODE) process.on("exit", () => fs.writeFileSync(bytecode, script.createCachedData()));

// Worker threads start from `__filename`, and so come through here too.
(script.runInThisContext() as (require: NodeJS.Require, filename: string) => void)(require, __filename);
