import { mixInk, paintStrengths } from "../../drawing/inks.js"

export default { mixInk, paintStrengths }
