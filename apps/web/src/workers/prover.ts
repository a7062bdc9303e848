import { serveProver } from "@sarp/exact/worker";
import wasm from "highs/runtime";

serveProver(self, URL.createObjectURL(new Blob([wasm], { type: "application/wasm" })));
