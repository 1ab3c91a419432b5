import { scanArc } from "../../raster/arc.js"
import { scanRing } from "../../raster/scan.js"

export default { scanArc, scanRing }
