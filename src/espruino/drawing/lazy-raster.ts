// biome-ignore-all lint/complexity/noArguments: each parameter costs a variable in each function

// What src/drawing gets in the Espruino module in place of raster/circle.ts, arc.ts, round-end.ts
// and end-disc.ts. Most circles and arcs are native or masked here, so the code is loaded if needed.

import type ends from "./ends.part.js"
import type scan from "./scan.part.js"

function scanRing(): void {
    part<typeof scan>("scan").scanRing.apply(undefined, arguments as never)
}

export { scanRing as paintDisc, scanRing as paintOutline, scanRing as paintRing }

export function scanArc(): void {
    part<typeof scan>("scan").scanArc.apply(undefined, arguments as never)
}

export function endsOf(): unknown {
    return part<typeof ends>("ends").endsOf.apply(undefined, arguments as never)
}

export function paintEnd(): void {
    part<typeof ends>("ends").paintEnd.apply(undefined, arguments as never)
}
