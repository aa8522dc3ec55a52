// Simple case folding, to lower case, as of Unicode 17. Indexes hold folded text, so this is part of the stored format.

// Each run is, in base 36: a first code point, what folding adds to it, how many follow alike, and the step between.
const RUNS = `
1t,w,q 51,lj 5c,w,n 60,w,7 74,1,o,2 8i,1,3,2 8p,1,8,2 96,1,n,2 ag,-3d ah,1,3,2 an,-7g ap,5u aq,1,2,2 au,5q av,1
ax,5p,2 az,1 b2,27 b3,5m b4,5n b5,1 b7,5p b8,5r ba,5v bb,5t bc,1 bg,5v bh,5x bj,5y bk,1,3,2 bq,62 br,1 bt,62
bw,1 by,62 bz,1 c1,61,2 c3,1,2,2 c7,63 c8,1 cc,1 ck,2 cl,1 cn,2 co,1 cq,2 cr,1,9,2 da,1,9,2 dt,2 du,1,2,2 dy,-2p
dz,-1k e0,1,k,2 f4,-3m f6,1,9,2 fu,8bv fv,1 fx,-4j fy,8bs g1,1 g3,-5f g4,1x g5,1z g6,1,5,2 n9,38 og,1,2,2 om,1
ov,38 p2,12 p4,11,3 p8,1s pa,1r,2 pd,w,h pv,w,9 qq,1 r3,8 r4,-u r5,-p r9,-f ra,-m rc,1,c,2 s0,-1i s1,-1c s4,-1o
s5,-1s s7,1 s9,-7 sa,1 sd,-3m,3 sg,28,g sw,w,w v4,1,h,2 wa,1,r,2 xs,f xt,1,7,2 y8,1,1c,2 10x,1c,12 3a8,5ls,12
3bb,5ls 3bh,5ls 3vk,tzk,28 3xs,8,6 5mo,-4su 5mp,-4st 5mq,-4sk 5mr,-4si,2 5mt,-4sj 5mu,-4sc 5mv,-4ro 5mw,r7n
5mx,1 5n4,-2bk,17 5od,-2bk,3 5xc,1,23,2 61n,-1m 61q,-5vj 61s,1,1c,2 64o,-8,8 654,-8,6 65k,-8,8 660,-8,8 66g,-8,6
66x,-8,4,2 67c,-8,8 688,-8,8 68o,-8,8 694,-8,8 69k,-8,2 69m,-22,2 69o,-9 69q,-5j9 6a0,-2e,4 6a4,-9 6ab,-5kz
6ag,-8,2 6ai,-2s,2 6ar,-5kj 6aw,-8,2 6ay,-34,2 6b0,-7 6bc,-3k,2 6be,-3i,2 6bg,-9 6jq,-5st 6ju,-6gv 6jv,-6di
6k2,s 6lc,g,g 6mb,1 792,q,q 8ow,1c,1c 8rk,1 8rm,-8af 8rn,-2xy 8ro,-89z 8rr,1,3,2 8rx,-8bg 8ry,-8al 8rz,-8bj
8s0,-8bi 8s2,1 8s5,1 8se,-8cf,2 8sg,1,1e,2 8vf,1,2,2 8vm,1 wu8,1,n,2 ww0,1,e,2 x0i,1,7,2 x0y,1,v,2 x2x,1,2,2
x31,-r9g x32,1,5,2 x3f,1 x3h,-wmg x3k,1,2,2 x3q,1,a,2 x4a,-wn8 x4b,-wnj x4c,-wnf x4d,-wn5 x4e,-wn8 x4g,-wlu
x4h,-wmi x4i,-wlx x4j,ps x4k,1,8,2 x50,-1c x51,-wn7 x52,-raw x53,1,2,2 x57,-wo7 x58,1,8,2 x5o,-wu9 x6d,1 1dl2,-1
1ee9,w,q 1fcw,14,14 1fhs,14,10 1fn4,13,b 1fng,13,f 1fnw,13,7 1fo4,13,2 1h1c,1s,1f 1h74,w,m 1jfk,w,w 20cg,w,w
20f4,r,p 2olc,y,y`;

let folds: Map<string, string> | undefined;

/** Each character that folding changes, and what it becomes. */
export function caseFolds(): ReadonlyMap<string, string> {
  folds ??= new Map(
    RUNS.trim()
      .split(/\s/)
      .flatMap((run) => {
        const [first = 0, shift = 0, count = 1, step = 1] = run.split(",").map((digits) => Number.parseInt(digits, 36));
        const points = Array.from({ length: count }, (_, i) => first + i * step);
        return points.map((point) => [String.fromCodePoint(point), String.fromCodePoint(point + shift)] as const);
      }),
  );
  return folds;
}

export function isAscii(text: string): boolean {
  return !/[\u0080-\uffff]/.test(text);
}

/** The one spelling of all the texts that differ from this one only in case. */
export function foldCase(text: string): string {
  if (isAscii(text)) return text.toLowerCase();
  const known = caseFolds();
  let folded = "";
  for (const character of text) folded += known.get(character) ?? character;
  return folded;
}
