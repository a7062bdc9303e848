import { parentScope } from "./node.js";
import { serveSearch } from "./worker.js";

serveSearch(parentScope());
