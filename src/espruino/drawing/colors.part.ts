import { colorIndex } from "../../drawing/input.js"

export default { colorIndex }
