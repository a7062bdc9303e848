import type { RefObject, VNode } from "preact";
import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";

export function useSize(): [RefObject<HTMLDivElement | null>, { width: number; height: number }] {
  const ref = useRef<HTMLDivElement>(null);
  const [size, setSize] = useState({ width: 0, height: 0 });
  useLayoutEffect(() => {
    const observer = new ResizeObserver(([{ contentRect }]) => {
      requestAnimationFrame(() =>
        setSize({ width: Math.floor(contentRect.width), height: Math.floor(contentRect.height) }),
      );
    });
    if (ref.current) observer.observe(ref.current);
    return () => observer.disconnect();
  }, []);
  return [ref, size];
}

/** The one place where markup enters the page. `@sarp/plot` has escaped all text in it. */
export function Svg({ markup }: { readonly markup: string }): VNode {
  return <div class="svg" dangerouslySetInnerHTML={{ __html: markup }} />;
}

/** Draws at the width it is given, so that text keeps its size. */
export function Picture({ draw }: { readonly draw: (width: number) => string }): VNode {
  const [ref, { width }] = useSize();
  const markup = useMemo(() => (width > 0 ? draw(width) : ""), [draw, width]);
  return (
    <div ref={ref} class="picture">
      <Svg markup={markup} />
    </div>
  );
}
