import { drawLine, fillRect, fillTriangle } from "../../drawing/lines.js"

export default { fillRect, drawLine, fillTriangle }
