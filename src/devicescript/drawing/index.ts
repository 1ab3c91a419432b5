export * from "../../drawing/index.js"
export { setShapeCache } from "./stamps.js"
