import { serveProver } from "@sarp/exact/worker";
import wasm from "highs/runtime";

serveProver(self, wasm);
