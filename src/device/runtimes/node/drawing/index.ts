import type { Palette } from "../../../display/palette.js"
import { cacheBytes } from "../../../drawing/cache-size.js"
import type { ShapeDriver } from "../../../drawing/shape-driver.js"
import type { Image } from "./image.js"

export * from "../../../drawing/index.js"
export { Image } from "./image.js"

/** Any of the drivers, for code that only draws. */
export type Screen = ShapeDriver<Image, Palette, Promise<void>>

/** Only DeviceScript has a shape cache. Here the size is just checked, so that its code can be tested. */
export function setShapeCache(size: boolean | number): void {
    cacheBytes(size)
}
