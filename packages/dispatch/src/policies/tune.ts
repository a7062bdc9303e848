export const P = {
  kappa: 0.8,
  margin: 10,
  lazy: 0,
  lazy2: 0,
  lazy3: 0,
  early: 0.001,
  zone: 2.5,
  memory: 60,
  scale: 1,
  mixing: 0.004,
  K: 8,
  ...(globalThis as { P?: Record<string, number> }).P,
} as Record<string, number>;
(globalThis as { PP?: unknown }).PP = P;
