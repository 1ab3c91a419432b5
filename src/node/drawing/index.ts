import { cacheBytes } from "../../drawing/cache-size.js"

export * from "../../drawing/index.js"
export { Image } from "./image.js"

/** Only DeviceScript has a shape cache. Here the size is just checked, so that its code can be tested. */
export function setShapeCache(size: boolean | number): void {
    cacheBytes(size)
}
