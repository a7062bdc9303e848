import { CARRIAGE_RULES, type Carriage, FORBIDDEN, type StopKind } from "@sarp/model";

/** The carriage rule's automaton as flat arrays. A letter is a position in `LETTERS`, and a set of states is a bit set. */
export interface PermitTable {
  /** The state after a forbidden stop. Nothing leads out of it, and no set holds it. */
  readonly broken: number;
  /** At `4 * state + letter`. */
  readonly after: Uint8Array;
  /** At `4 * set + letter`: the states from which the letter leads into the set. */
  readonly before: Int32Array;
  /** The set in which a route may end. */
  readonly final: number;
  /** As in the model's rule. */
  readonly blocks: readonly string[] | undefined;
}

const LETTERS: readonly (readonly [kind: StopKind, isLoaded: boolean])[] = [
  ["passenger", false],
  ["passenger", true],
  ["pickup", true],
  ["delivery", true],
];

export function permitTableOf(carriage: Carriage): PermitTable {
  const rule = CARRIAGE_RULES[carriage];
  const broken = rule.stateCount;
  const after = Uint8Array.from({ length: 4 * (broken + 1) }, (_, at) => {
    const state = rule.after(at >> 2, ...LETTERS[at & 3]);
    return state === FORBIDDEN ? broken : state;
  });
  const setOf = (isIn: (state: number) => boolean): number =>
    [...Array(broken).keys()].reduce((set, state) => set | (Number(isIn(state)) << state), 0);
  const before = Int32Array.from({ length: 4 << broken }, (_, at) =>
    setOf((state) => (((at >> 2) >> after[4 * state + (at & 3)]) & 1) === 1),
  );
  return { broken, after, before, final: setOf((state) => rule.mayEndIn(state)), blocks: rule.blocks };
}
