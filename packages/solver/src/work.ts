/** A long computation that yields every millisecond or so. Whoever drives it may then report, listen or give up. */
export type Work<Value = void> = Generator<void, Value>;

export function finish<Value>(work: Work<Value>): Value {
  for (;;) {
    const step = work.next();
    if (step.done) return step.value;
  }
}

/** The same work, given up once `performance.now()` has passed `due`. */
export function* until<Value>(work: Work<Value>, due: number): Work<Value | undefined> {
  while (performance.now() < due) {
    const step = work.next();
    if (step.done) return step.value;
    yield;
  }
  return undefined;
}
