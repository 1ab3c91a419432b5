import { paintEnd } from "../../raster/end-disc.js"
import { endsOf } from "../../raster/round-end.js"

export default { endsOf, paintEnd }
