// From the glass, with the module held upright, back to the picture as the program draws it.

import type { Region } from "../models/chip.js"
import { Picture } from "./picture.js"

/** A driver mirrors its picture, and then turns it clockwise. */
export interface Orientation {
    rotation: number
    mirror: boolean
}

export const AS_MOUNTED: Orientation = { rotation: 0, mirror: false }

type Size = Pick<Region, "width" | "height">

/** Where a rectangle of the glass is in the program's picture. */
export function uprightRegion(
    region: Region,
    glass: Size,
    { rotation, mirror }: Orientation,
): Region {
    let { x, y, width, height } = region
    let [across, down] = [glass.width, glass.height]
    // A quarter turn anticlockwise at a time.
    for (let turned = 0; turned < rotation; turned += 90) {
        ;[x, y, width, height] = [y, across - x - width, height, width]
        ;[across, down] = [down, across]
    }
    return { x: mirror ? across - x - width : x, y, width, height }
}

export function uprightPicture(glass: Picture, orientation: Orientation): Picture {
    if (orientation.rotation === 0 && !orientation.mirror) return glass
    const { width, height } = uprightRegion({ x: 0, y: 0, ...glass }, glass, orientation)
    const indexOf = (x: number, y: number): number => {
        const pixel = uprightRegion({ x, y, width: 1, height: 1 }, glass, orientation)
        return pixel.y * width + pixel.x
    }
    // The index is linear in x and y, so three pixels fix it for all.
    const origin = indexOf(0, 0)
    const [perX, perY] = [indexOf(1, 0) - origin, indexOf(0, 1) - origin]
    const picture = new Picture(width, height)
    for (let y = 0; y < glass.height; y++) {
        for (let x = 0; x < glass.width; x++)
            picture.pixels[origin + x * perX + y * perY] = glass.pixels[y * glass.width + x]
    }
    return picture
}
