import { parentScope } from "@sarp/solver/node";
import { serveStudy } from "./worker.js";

serveStudy(parentScope());
