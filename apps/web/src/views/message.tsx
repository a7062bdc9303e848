import type { VNode } from "preact";

export function Message({ children, isError }: { readonly children: string; readonly isError?: boolean }): VNode {
  return (
    <pre class={isError ? "message error" : "message"} role={isError ? "alert" : "status"}>
      {children}
    </pre>
  );
}
