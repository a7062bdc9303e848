import type { VNode } from "preact";

export function Progress({ share, children }: { readonly share: number; readonly children: string }): VNode {
  return (
    <label class="progress">
      <small role="status">{children}</small>
      <progress value={share || 0} />
    </label>
  );
}
