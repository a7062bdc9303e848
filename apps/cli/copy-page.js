// The page ships inside this package, for `sarp web`.
import { cpSync } from "node:fs";

cpSync(new URL("node_modules/@sarp/web/dist", import.meta.url), "dist/web", { recursive: true });
