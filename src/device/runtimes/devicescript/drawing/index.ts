import type { ShapeDriver } from "../../../drawing/shape-driver.js"
import type { Image, Palette } from "../graphics.js"
import "./image.js"

export * from "../../../drawing/index.js"
export { setShapeCache } from "./cache.js"

/** Any of the drivers, for code that only draws. */
export type Screen = ShapeDriver<Image, Palette, Promise<void>>
