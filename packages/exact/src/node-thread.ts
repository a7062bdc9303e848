import { parentScope } from "@sarp/solver/node";
import { serveProver } from "./worker.js";

serveProver(parentScope());
