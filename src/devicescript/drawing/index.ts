import "./image.js"

export * from "../../drawing/index.js"
export { setShapeCache } from "./cache.js"
