import { scanRing } from "../../raster/scan.js"

export default { scanRing }
