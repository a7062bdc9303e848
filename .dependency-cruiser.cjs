/** What each package may import of ours. Apps may import any package, and no other app. */
const MAY_IMPORT = {
  model: [],
  formats: ["model"],
  generator: ["model"],
  solver: ["model"],
  exact: ["model", "solver"],
  plot: ["model"],
};

const layers = Object.entries(MAY_IMPORT).map(([name, allowed]) => ({
  name: `${name}-keeps-to-its-layer`,
  from: { path: `^packages/${name}/` },
  to: { path: "^(packages|apps)/", pathNot: `^packages/(${[name, ...allowed].join("|")})/` },
}));

const rules = [
  ...layers,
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
