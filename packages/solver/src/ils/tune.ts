export const P: Record<string, number> = Object.assign({
 hot:1.3, cold:0.05, tail:0.3, seg:0.05, repl:0.03, strings:3, len:7, nbP:10, nbQ:10, nbS:4, wait:0.06, blink:64, allow:0.1, allowSize:2, margin:2, brk:1, noise:1, related:60, price:6, grow:0.002, round:6, after:0.3, offer:3, force:0.005, mem:0.5, far:100, all:60, a:0.3,b:0.3,c:0,d:0.05,order:0,growth:2,fresh:1,epoch:0.05,aff:6,split:200,e:0.5,f:0.4,g:0.6,h:0,rnd:1,loc:0,
}, (globalThis as any).P);
(globalThis as any).PP = P;
