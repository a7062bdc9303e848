export const P: Record<string, number> = Object.assign({
 hot:1.0, cold:0.03, tail:0.3, seg:0.05, repl:0.03, strings:3, len:6, nbP:10, nbQ:12, nbS:4, wait:0.1, blink:64, allow:0.1, allowSize:2, margin:2, brk:1, noise:1, related:60, price:6, grow:0.002, decay:0.0005, round:6, after:0.3, offer:3, abort:0, force:0.02, mem:0, far:100, all:60, a:0,b:0.3,c:0,d:0.05,e:0,order:0,growth:2,fresh:1,reheat:1,epoch:0.05,aff:6,split:200,f:0,g:0,h:0,
}, (globalThis as any).P);
