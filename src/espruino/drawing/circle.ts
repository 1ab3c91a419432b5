// Takes the place of raster/circle.ts in the Espruino module, to save variables. Here all circles
// are native or masked but the largest, which that file hands to the scanner too.

import type scan from "./scan.part.js"

function paint(): void {
    // biome-ignore lint/complexity/noArguments: each parameter costs a variable
    part<typeof scan>("scan").scanRing.apply(undefined, arguments as never)
}

export { paint as paintDisc, paint as paintOutline, paint as paintRing }
