// Here it loads with the script, during which the thread is never ended.
import "highs";
import { parentScope } from "@sarp/solver/node";
import { serveProver } from "./worker.js";

serveProver(parentScope());
