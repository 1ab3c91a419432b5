export * from "../../drawing/index.js"
export { Image } from "./image.js"
