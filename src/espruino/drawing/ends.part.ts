import { endOf, paintEnd } from "../../raster/round-end.js"

export default { endOf, paintEnd }
