// midpoint icon --colors: the few colours that stand best for a picture, and where each goes.

import { Bitmap, FULL_LEVEL } from "./bitmap.js"
import type { RgbaImage, Size } from "./rgba-image.js"

/** A further colour must remove this share of the error that one alone leaves, or is not worth a palette entry. */
const LEAST_GAIN = 0.01

const channelsOf = (rgb: number): [number, number, number] => [
    rgb >> 16,
    (rgb >> 8) & 255,
    rgb & 255,
]

/** From 0 to 255, with the weights of Rec. 601. */
export function brightnessOf(red: number, green: number, blue: number): number {
    return 0.299 * red + 0.587 * green + 0.114 * blue
}

/** Squared. */
function distance(one: number, other: number): number {
    const [a, b] = [channelsOf(one), channelsOf(other)]
    return (a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2 + (a[2] - b[2]) ** 2
}

function nearest(colors: number[], rgb: number): number {
    return colors.reduce((best, color) =>
        distance(color, rgb) < distance(best, rgb) ? color : best,
    )
}

/** Up to `most` colours, brightest first, each with its pixels. Those less than half opaque have none. */
export function splitColors(
    image: RgbaImage,
    size: Size,
    most: number,
): { rgb: number; bitmap: Bitmap }[] {
    const colorAt = resizedColors(image, size)
    const counts = new Map<number, number>()
    colorAt.eachPixel((_x, _y, rgb) => rgb < 0 || counts.set(rgb, (counts.get(rgb) ?? 0) + 1))
    if (counts.size === 0) return []
    const colors = chooseColors(
        [...counts].sort((a, b) => b[1] - a[1]),
        most,
    )
    const chosen = colorAt.map(rgb => (rgb < 0 ? -1 : nearest(colors, rgb)))
    return colors
        .sort((a, b) => brightnessOf(...channelsOf(b)) - brightnessOf(...channelsOf(a)))
        .map(rgb => ({ rgb, bitmap: chosen.map(own => (own === rgb ? FULL_LEVEL : 0)) }))
}

/** Each pixel's colour as 0xRRGGBB, or -1 where it is mostly transparent. */
function resizedColors({ width, height, data }: RgbaImage, size: Size): Bitmap {
    const mean = (valueAt: (at: number) => number): Bitmap =>
        new Bitmap(width, height, (x, y) => valueAt(4 * (y * width + x))).resized(size)
    const channels = [0, 1, 2].map(channel => mean(at => data[at + channel] * data[at + 3]))
    return mean(at => data[at + 3]).map((opacity, x, y) =>
        opacity < 128
            ? -1
            : channels.reduce(
                  (rgb, channel) => (rgb << 8) | Math.round(channel.at(x, y) / opacity),
                  0,
              ),
    )
}

/**
 * Takes [colour, count] with the commonest first. It begins with that one, and adds whichever removes
 * most error. These are the picture's own colours, not means, so flat artwork keeps its exact ones.
 */
function chooseColors(counts: [number, number][], most: number): number[] {
    // Colours that are much alike count as the commonest of them.
    const groups = new Map<number, { rgb: number; count: number }>()
    for (const [rgb, count] of counts) {
        const group = groups.get(rgb & 0xe0e0e0) ?? { rgb, count: 0 }
        groups.set(rgb & 0xe0e0e0, { ...group, count: group.count + count })
    }
    const all = [...groups.values()]
    const errorOf = (colors: number[]): number =>
        all.reduce((sum, { rgb, count }) => sum + count * distance(nearest(colors, rgb), rgb), 0)
    const colors = [all[0].rgb]
    const leastGain = LEAST_GAIN * errorOf(colors)
    while (colors.length < most) {
        const errors = all.map(({ rgb }) => errorOf([...colors, rgb]))
        const least = Math.min(...errors)
        if (errorOf(colors) - least <= leastGain) break
        colors.push(all[errors.indexOf(least)].rgb)
    }
    // An edge's blend can remove more error than the area that it borders, so each gives way to its commonest.
    return colors.map(color => all.find(({ rgb }) => nearest(colors, rgb) === color)?.rgb ?? color)
}
