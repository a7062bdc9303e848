export const mean = (values: readonly number[]): number =>
  values.reduce((sum, value) => sum + value, 0) / values.length;

export const gap = (profit: number, best: number): number => (100 * (best - profit)) / Math.abs(best);

export const seedsUpTo = (count: number): number[] => Array.from({ length: count }, (_, index) => index + 1);

export function printTable([header, ...rows]: readonly (readonly string[])[]): void {
  const rule = header.map((_, column) => (column === 0 ? "---" : "--:"));
  console.log(`${[header, rule, ...rows].map((cells) => `| ${cells.join(" | ")} |`).join("\n")}\n`);
}
