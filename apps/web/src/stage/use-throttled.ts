import { useEffect, useRef, useState } from "preact/hooks";

/** Follows a value at once, but of many changes in a row only one in so many milliseconds, and the last. */
export function useThrottled<Value>(value: Value, milliseconds: number): Value {
  const held = useRef(value);
  const rest = useRef<number | undefined>(undefined);
  const [, wake] = useState({});
  if (value !== held.current && rest.current === undefined) {
    held.current = value;
    rest.current = setTimeout(() => {
      rest.current = undefined;
      wake({});
    }, milliseconds);
  }
  useEffect(() => () => clearTimeout(rest.current), []);
  return held.current;
}
