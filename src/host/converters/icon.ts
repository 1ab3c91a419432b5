// midpoint icon: how strongly a picture covers each pixel.

import { basename } from "node:path"
import { CommandError, checkWhole } from "../errors.js"
import { Bitmap, FULL_LEVEL, levelOf } from "./bitmap.js"
import { layerCount, MAX_SIDE, masksOf } from "./format.js"
import { type RgbaImage, readImage, type Size, scaledSize } from "./rgba-image.js"
import { SourceFile } from "./source-file.js"

export interface IconOptions {
    size?: number
    crisp?: boolean
    name?: string
    out: string
}

/** Editors leave stray pixels that are not quite opaque. */
const OPAQUE = 250
/** A line that covers no pixel by half is kept in a 1-bit icon, from this coverage. */
const FAINTEST_LINE = 0.25

export async function makeIcon(path: string, options: IconOptions): Promise<void> {
    const { size, crisp = false } = options
    const out = new SourceFile("icon", options.out, options.name)
    if (size !== undefined) checkWhole("--size", size, 1, MAX_SIDE)
    const picture = await readImage(path, size)
    const coverage = resized(coverageOf(picture), scaledSize(path, picture, size))
    const bitmap = crisp ? oneBitOf(coverage) : coverage.map(levelOf)
    if (bitmap.isBlank())
        throw new CommandError(
            `${path} gives a blank icon: it is of one colour, or too faint or fine for this size`,
        )
    const { width, height } = bitmap
    const layers = layerCount(crisp)
    const fields = { width, height, layers, masks: masksOf(bitmap, layers, out.layout) }
    out.write(basename(path), "", fields, `${width}x${height}`)
}

/** Opacity; or without any transparency, how far brightness is from that of the corners. */
function coverageOf({ width, height, data }: RgbaImage): Bitmap {
    const at = (x: number, y: number): number => 4 * (y * width + x)
    if (data.some((value, i) => i % 4 === 3 && value < OPAQUE))
        return new Bitmap(width, height, (x, y) => data[at(x, y) + 3] / 255)

    const brightness = new Bitmap(width, height, (x, y) => {
        const i = at(x, y)
        // The weights of Rec. 601.
        return 0.299 * data[i] + 0.587 * data[i + 1] + 0.114 * data[i + 2]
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

/** Each new pixel is the mean of the area that it stands for. */
function resized(source: Bitmap, { width, height }: Size): Bitmap {
    const mean = (index: number, step: number, valueAt: (i: number) => number): number => {
        const [low, high] = [index * step, (index + 1) * step]
        let sum = 0
        for (let i = Math.floor(low); i < high; i++)
            sum += valueAt(i) * (Math.min(high, i + 1) - Math.max(low, i))
        return sum / step
    }
    return new Bitmap(width, height, (x, y) =>
        mean(y, source.height / height, row =>
            mean(x, source.width / width, column => source.at(column, row)),
        ),
    )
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
