// From a description to the fields of a face.

import type { Box } from "../../device/display/box.js"
import { fillCircle } from "../../device/drawing/circles.js"
import { FACE_FORMAT } from "../../device/prebuilt/face.js"
import { NEEDLE_MARGIN } from "../../device/prebuilt/needle.js"
import { checkRoom, type Fields, layerCount, type MaskLayout } from "../converters/format.js"
import { levelsOf, losesDetail } from "../converters/icon.js"
import { readImage } from "../converters/rgba-image.js"
import { buildBar, spanOf } from "./bar.js"
import { chooseColors } from "./colors.js"
import type { Description } from "./description.js"
import { type Dial, degreesPast, pointAt } from "./dial.js"
import { type GaugeLayout, layOutGauge } from "./layout.js"
import { Lettering } from "./lettering.js"
import { drawnPixels, moved, type Pixel } from "./pixels.js"
import { bandPixels, dimmed, tickPixels } from "./scale.js"
import { SpriteSheet } from "./sprite-sheet.js"

/** A needle moves by parts of a degree, so that it glides. */
const STEPS_A_DEGREE = 8
/** Any size serves to learn an icon's shape. */
const TRIAL_ICON_SIZE = 64

/** A sprite to be. Its colour is an index into the face's. */
interface Part {
    pixels: Pixel[]
    color: number
}

export interface BuiltFace {
    fields: Fields
    layout: GaugeLayout
    /** The font's licence. */
    notice: string
    warnings: string[]
}

export async function buildFace(
    description: Description,
    maskLayout: MaskLayout,
): Promise<BuiltFace> {
    const { width, height, isMono, settings, background } = description
    const { colors, inks, band, pointer } = chooseColors(description)
    const indexOf = (rgb: number): number => (isMono ? 0 : colors.indexOf(rgb))
    const lettering = new Lettering(description)
    const trial = description.icon ? await readImage(description.icon, TRIAL_ICON_SIZE) : undefined
    const layout = layOutGauge(description, lettering, trial && trial.width / trial.height)
    const { drop } = layout
    const dial = { ...layout.dial, cy: layout.dial.cy + drop }

    const icon = layout.icon ? moved(await iconPixels(description, layout.icon), 0, drop) : []
    const captions = [...layout.labels, ...(layout.unit ? [layout.unit] : [])]
    const { major, minor } = tickPixels(description, dial)
    const parts: Part[] = [
        ...band.flatMap(stretch =>
            splitByAngle(dial, bandPixels(description, dial, stretch), indexOf(stretch.color)),
        ),
        ...[major, minor].flatMap(ticks => splitByAngle(dial, ticks, 0)),
        ...captions.map(({ pixels, left, top }) => ({
            pixels: moved(pixels, left, top + drop),
            color: 0,
        })),
        { pixels: dial.needle?.hub && !isMono ? dimmed(icon) : icon, color: 0 },
    ].filter(({ pixels }) => pixels.length > 0)
    const exposed = parts.filter(part => isExposed(dial, part))
    const fixed = [...exposed, ...parts.filter(part => !exposed.includes(part))]

    const layers = layerCount(isMono)
    const sheet = new SpriteSheet(layers, maskLayout)
    const { pieces, ...moving } = dial.needle
        ? buildNeedle(description, dial, sheet, icon)
        : buildBar(description, dial, sheet, fixed.length)
    const sprites = [...fixed, ...pieces.map(pixels => ({ pixels, color: 0 }))].flatMap(
        ({ pixels, color }) => [...sheet.add(pixels), color],
    )
    checkRoom(sheet.bytes.length, maskLayout, "the face", "give a smaller width and height")

    const fields = {
        format: FACE_FORMAT,
        width,
        height,
        layers,
        min: settings.min,
        max: settings.max,
        decimals: settings.decimals,
        background,
        colors,
        inks,
        zones: pointer.flatMap(({ to, color }) => [to, indexOf(color)]),
        fixed: fixed.length,
        exposed: exposed.length,
        readings: layout.readings.map(({ left, top, right, align, style }) => ({
            left,
            top: top + drop,
            width: right - left,
            align,
            font: lettering.fieldsOf(style, maskLayout),
        })),
        ...moving,
        sprites: Uint8Array.from(sprites),
        masks: sheet.bytes,
    }
    const warnings = [...lettering.warnings]
    if (trial && losesDetail(trial))
        warnings.push(
            "icon: its light and dark areas become one shape, since a gauge draws it in the text's colour",
        )
    return { fields, layout, notice: lettering.notice, warnings }
}

async function iconPixels({ icon, isMono }: Description, box: Box): Promise<Pixel[]> {
    const [width, height] = [box.right - box.left, box.bottom - box.top]
    const size = Math.max(width, height)
    const levels = levelsOf(icon as string, await readImage(icon as string, size), size, isMono)
    const pixels: Pixel[] = []
    levels.eachPixel(
        (x, y, level) => level > 0 && x < width && y < height && pixels.push({ x, y, level }),
    )
    return moved(pixels, box.left, box.top)
}

/** Sprites that follow the curve hold far fewer blank pixels than one box round it would. */
function splitByAngle(dial: Dial, pixels: Pixel[], color: number): Part[] {
    const parts = Array.from({ length: 360 / spanOf(dial) }, (): Part => ({ pixels: [], color }))
    for (const pixel of pixels)
        parts[Math.floor(degreesPast(dial, 0, pixel.x, pixel.y) / spanOf(dial))].pixels.push(pixel)
    return parts
}

/** Whether a box that the board redraws can have any of a part. Those of a bar may lie anywhere. */
function isExposed({ cx, cy, needle }: Dial, { pixels }: Part): boolean {
    if (!needle) return true
    // The farthest that a corner of the needle's box can be, with its edges rounded outwards.
    const reach = needle.outer + Math.SQRT2 * (NEEDLE_MARGIN + 1)
    return pixels.some(({ x, y }) => Math.hypot(x - cx, y - cy) <= reach)
}

/** Its hub must be the sheet's first picture. */
function buildNeedle(
    description: Description,
    dial: Dial,
    sheet: SpriteSheet,
    icon: Pixel[],
): Fields & { pieces: never[] } {
    const { cx, cy } = dial
    const needle = dial.needle as NonNullable<Dial["needle"]>
    const { hub } = needle
    const side = 2 * hub + 1
    if (hub)
        sheet.add(
            drawnPixels({ ...description, width: side, height: side }, (image, color) =>
                fillCircle(image, hub, hub, hub, color),
            ),
        )

    const turns = Math.floor(Math.min(description.settings.start, description.settings.end) / 360)
    const [start, end] = [description.settings.start, description.settings.end].map(
        angle => angle - 360 * turns,
    )
    const steps = STEPS_A_DEGREE * Math.abs(end - start)
    // On an OLED it would merge with any label. On a TFT it is only the icon that it lies on at length.
    const coversIcon = (step: number): boolean => {
        const { x, y } = pointAt(
            { ...dial, cx: 0, cy: 0 },
            1,
            start + ((end - start) * step) / steps,
        )
        return icon.some(pixel => {
            const [across, down] = [pixel.x - cx, pixel.y - cy]
            return (
                across * x + down * y > needle.inner &&
                Math.abs(across * y - down * x) < needle.width / 2 + 2
            )
        })
    }
    const outlined = Array.from({ length: steps + 1 }, (_, step) => step).filter(
        step => description.isMono || coversIcon(step),
    )
    const [outlinedFrom, outlinedTo] = [outlined[0] ?? 1, outlined.at(-1) ?? 0]
    return {
        pieces: [],
        steps,
        needle: { cx, cy, start, end, ...needle, outlinedFrom, outlinedTo },
    }
}
