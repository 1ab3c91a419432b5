import { whole } from "../checks/numbers.js"

export const DEFAULT_CACHE_BYTES = 4096
/** All of DeviceScript's heap. */
const MAX_CACHE_BYTES = 65536

/** The bytes that `setShapeCache` is asked for. */
export function cacheBytes(size: boolean | number): number {
    if (typeof size === "number" || typeof size === "string")
        return whole("bytes", size, 0, MAX_CACHE_BYTES)
    return size ? DEFAULT_CACHE_BYTES : 0
}
