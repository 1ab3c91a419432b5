// midpoint icon: how strongly a picture covers each pixel.

import { basename } from "node:path"
import { CommandError, checkWhole } from "../errors.js"
import { Bitmap, FULL_LEVEL, levelOf } from "./bitmap.js"
import { ColorList, checkRoom, layerCount, MAX_SIDE, masksOf } from "./format.js"
import { brightnessOf, splitColors } from "./icon-colors.js"
import { type RgbaImage, readImage, scaledSize } from "./rgba-image.js"
import { SourceFile } from "./source-file.js"

export interface IconOptions {
    size?: number
    crisp?: boolean
    colors?: number
    name?: string
    out: string
}

/** Editors leave stray pixels that are not quite opaque. */
const OPAQUE = 250
/** Areas that differ by this much, of 255, are light and dark. So few of the pixels are no area. */
const DISTINCT_BRIGHTNESS = 96
const STRAY_SHARE = 0.01
const MAX_COLORS = 8
/** A line that covers no pixel by half is kept in a 1-bit icon, from this coverage. */
const FAINTEST_LINE = 0.25

export async function makeIcon(path: string, options: IconOptions): Promise<void> {
    const { size, colors, crisp = false } = options
    const out = new SourceFile("icon", options.out, options.name)
    if (size !== undefined) checkWhole("--size", size, 1, MAX_SIDE)
    if (colors !== undefined) checkWhole("--colors", colors, 2, MAX_COLORS)
    const image = await readImage(path, size)
    const { width, height } = scaledSize(path, image, size)
    const masks = (bitmaps: Bitmap[], layers: number): Buffer =>
        Buffer.concat(bitmaps.map(bitmap => masksOf(bitmap, layers, out.layout)))

    if (colors === undefined) {
        const layers = layerCount(crisp)
        const fields = {
            width,
            height,
            layers,
            masks: masks([levelsOf(path, image, size, crisp)], layers),
        }
        out.write(basename(path), "", fields, `${width}x${height}`)
        if (losesDetail(image))
            console.error(
                `warning: ${path} has light and dark areas, which become one shape; to keep them, add --colors 2 or more`,
            )
        return
    }
    const parts = splitColors(image, { width, height }, colors)
    if (parts.length === 0) throw blankError(path)
    // The first mask is all that an OLED draws.
    const bright = parts.slice(0, Math.ceil(parts.length / 2))
    const onOled = new Bitmap(width, height, (x, y) =>
        Math.max(...bright.map(({ bitmap }) => bitmap.at(x, y))),
    )
    const fields = {
        width,
        height,
        layers: 1,
        colorsOn: new ColorList(parts.map(({ rgb }) => rgb)),
        masks: masks([onOled, ...parts.map(({ bitmap }) => bitmap)], 1),
    }
    checkRoom(
        fields.masks.length,
        out.layout,
        "the icon",
        "give a smaller --size, or fewer --colors",
    )
    const kept = parts.length === 1 ? "1 colour" : `${parts.length} colours`
    out.write(basename(path), "", fields, `${width}x${height}, ${kept}`)
}

function blankError(path: string): CommandError {
    return new CommandError(
        `${path} gives a blank icon: it is of one colour, or too faint or fine for this size`,
    )
}

/** The coverage levels of an icon of one colour, with `size` as its longer side. */
export function levelsOf(
    path: string,
    image: RgbaImage,
    size: number | undefined,
    isOneBit: boolean,
): Bitmap {
    const coverage = coverageOf(image).resized(scaledSize(path, image, size))
    const bitmap = isOneBit ? oneBitOf(coverage) : coverage.map(levelOf)
    if (bitmap.isBlank()) throw blankError(path)
    return bitmap
}

function hasTransparency({ data }: RgbaImage): boolean {
    return data.some((value, i) => i % 4 === 3 && value < OPAQUE)
}

/** Whether only its opacity counts, although its opaque part has light and dark areas. */
export function losesDetail(image: RgbaImage): boolean {
    if (!hasTransparency(image)) return false
    const { data } = image
    const opaque: number[] = []
    for (let at = 0; at < data.length; at += 4)
        if (data[at + 3] >= OPAQUE) opaque.push(brightnessOf(data[at], data[at + 1], data[at + 2]))
    const sorted = Float32Array.from(opaque).sort()
    const stray = Math.floor(sorted.length * STRAY_SHARE)
    return sorted[sorted.length - 1 - stray] - sorted[stray] >= DISTINCT_BRIGHTNESS
}

/** Opacity; or without any transparency, how far brightness is from that of the corners. */
function coverageOf(image: RgbaImage): Bitmap {
    const { width, height, data } = image
    const at = (x: number, y: number): number => 4 * (y * width + x)
    if (hasTransparency(image)) return new Bitmap(width, height, (x, y) => data[at(x, y) + 3] / 255)

    const brightness = new Bitmap(width, height, (x, y) => {
        const i = at(x, y)
        return brightnessOf(data[i], data[i + 1], data[i + 2])
    })
    const corners = [0, width - 1].flatMap(x => [0, height - 1].map(y => brightness.at(x, y)))
    // The middle one, since the drawing may reach into a corner.
    const background = corners.sort((a, b) => a - b)[2]
    // The greatest difference is full coverage, so that a coloured drawing is not left faint.
    let greatest = 1
    brightness.eachPixel((_x, _y, value) => {
        greatest = Math.max(greatest, Math.abs(value - background))
    })
    return brightness.map(value => Math.abs(value - background) / greatest)
}

function oneBitOf(coverage: Bitmap): Bitmap {
    return coverage.map((value, x, y) => {
        const isRidge = (dx: number, dy: number): boolean =>
            value > coverage.at(x - dx, y - dy) &&
            value >= coverage.at(x + dx, y + dy) &&
            coverage.at(x + 2 * dx, y + 2 * dy) < FAINTEST_LINE &&
            coverage.at(x - 2 * dx, y - 2 * dy) < FAINTEST_LINE &&
            // Not the rim of a round shape, which is also strongest in its middle.
            Math.max(coverage.at(x + dy, y + dx), coverage.at(x - dy, y - dx)) < 1 - FAINTEST_LINE
        const isLine = value >= FAINTEST_LINE && (isRidge(1, 0) || isRidge(0, 1))
        return value >= 0.5 || isLine ? FULL_LEVEL : 0
    })
}
