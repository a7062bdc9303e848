/** What each package may import of ours. Apps may import any package, and no other app. */
const MAY_IMPORT = {
  model: [],
  formats: ["model"],
  generator: ["model"],
  solver: ["model"],
  exact: ["model", "solver"],
  dispatch: ["model", "solver"],
  plot: ["model"],
  study: ["model", "generator", "solver", "dispatch", "plot"],
};

const layers = Object.entries(MAY_IMPORT).map(([name, allowed]) => ({
  name: `${name}-keeps-to-its-layer`,
  from: { path: `^packages/${name}/` },
  to: { path: "^(packages|apps)/", pathNot: `^packages/(${[name, ...allowed].join("|")})/` },
}));

/** The folders of the search, each of which may import only those before it. */
const SEARCH_FOLDERS = [
  "problem",
  "assignment",
  "ils/state",
  "ils/moves",
  "ils/first-plan",
  "ils/recombine",
  "ils/schedule",
  "ils/threads",
];

/** The stages that read a table, likewise. */
const READING_STAGES = ["basics", "bytes", "json", "sheets", "values", "columns", "maps", "records", "assembly"];

/** Our own documents and the views of a plan stand beside those stages, and share only the first few. */
const FORMATS_ROOMS = {
  ...Object.fromEntries(READING_STAGES.map((stage, index) => [stage, READING_STAGES.slice(0, index)])),
  documents: ["basics", "bytes", "json"],
  views: ["basics", "json", "sheets"],
};

const inOrder = (name, folders) =>
  folders.slice(0, -1).map((folder, index) => ({
    name: `${name}-${folder.replace("/", "-")}-keeps-to-its-layer`,
    from: { path: `^packages/${name}/src/${folder}/` },
    to: { path: `^packages/${name}/src/(${folders.slice(index + 1).join("|")})/` },
  }));

const formatsLayers = Object.entries(FORMATS_ROOMS).map(([room, allowed]) => ({
  name: `${room}-keeps-to-its-stage`,
  from: { path: `^packages/formats/src/${room}/` },
  to: { path: "^packages/formats/src/", pathNot: `^packages/formats/src/(${[room, ...allowed].join("|")})/` },
}));

/** The provers' folders, likewise. */
const PROVER_FOLDERS = [
  "job",
  "graph",
  "highs",
  "milp",
  "columns",
  "routes",
  "blocks",
  "fragments",
  "prover",
  "attempt",
];

const proverLayers = PROVER_FOLDERS.map((folder, index) => ({
  name: `exact-${folder}-keeps-to-its-layer`,
  from: { path: `^packages/exact/src/${folder}/` },
  to: {
    path: "^packages/exact/src/",
    pathNot: `^packages/exact/src/(${PROVER_FOLDERS.slice(0, index + 1).join("|")})/`,
  },
}));

/** The folders behind the dispatcher's policies, likewise. */
const POLICY_FOLDERS = ["state", "outlook", "routing", "policies"];

const rules = [
  ...layers,
  ...inOrder("dispatch", POLICY_FOLDERS),
  ...inOrder("solver", SEARCH_FOLDERS),
  ...formatsLayers,
  ...proverLayers,
  {
    name: "every-folder-of-formats-is-a-stage",
    from: { path: "^packages/formats/src/" },
    to: { path: `^packages/formats/src/(?!(${Object.keys(FORMATS_ROOMS).join("|")})/).*/` },
  },
  {
    name: "only-through-exports",
    from: { path: "^((?:packages|apps)/[^/]+)/" },
    to: { path: "^(packages|apps)/", pathNot: "^$1/", dependencyTypes: ["local"] },
  },
  { name: "apps-stand-apart", from: { path: "^(apps/[^/]+)/" }, to: { path: "^apps/", pathNot: "^$1/" } },
  {
    name: "runs-in-a-browser",
    from: { path: "^(packages|apps/web)/", pathNot: "/src/node[^/]*$|^packages/testkit/" },
    to: { dependencyTypes: ["core"] },
  },
  {
    name: "node-entries-stand-apart",
    from: { path: "^(packages|apps/web)/", pathNot: "/src/node[^/]*$" },
    to: { path: "^packages/[^/]+/(src|dist)/node" },
  },
  { name: "declared-dependencies-only", from: {}, to: { dependencyTypes: ["npm-no-pkg", "npm-unknown"] } },
  { name: "resolves", from: {}, to: { couldNotResolve: true } },
  { name: "no-cycles", from: {}, to: { circular: true } },
];

module.exports = {
  forbidden: rules.map((rule) => ({ ...rule, severity: "error" })),
  options: {
    doNotFollow: { path: "node_modules|/dist/" },
    exclude: { path: "\\.test\\.ts$" },
    tsPreCompilationDeps: true,
    enhancedResolveOptions: { exportsFields: ["exports"], conditionNames: ["import", "default"] },
  },
};
