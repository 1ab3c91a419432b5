// Takes the place of raster/circle.ts in the Espruino module, to save its flash. Here all circles
// are native but the largest, and that file hands those to paintRing too.

export { paintRing as paintDisc, paintRing as paintOutline } from "../../raster/ring.js"
