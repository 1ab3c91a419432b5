import { dialAngle, drawRadial, pointOnCircle } from "../../drawing/dials.js"

export default { drawRadial, pointOnCircle, dialAngle }
