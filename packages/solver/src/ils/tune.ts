export const P: Record<string, number> = Object.assign({
 hot:1.3, cold:0.05, tail:0.5, seg:0.05, repl:0.02, strings:3, len:6, nbP:12, nbQ:10, nbS:6, wait:0.05, blink:64, allow:0.1, allowSize:2, margin:2, brk:1, noise:1.2, related:80, price:6, grow:0.01, round:6, after:0, offer:3, force:0.005, mem:0, far:1, all:60, a:0.2,b:0.3,c:0,d:0.05,order:0,growth:2,fresh:1,epoch:0.05,aff:6,split:200,e:0.5,f:0.2,g:0.5,h:20,rnd:1,loc:1,
}, (globalThis as any).P);
(globalThis as any).PP = P;
