// A gauge's font, at whichever sizes the layout tries.

import { FORMAT, type Font } from "../../device/text/generated.js"
import { drawText, textSize } from "../../device/text/text.js"
import { convertFont } from "../converters/font.js"
import { DEVICESCRIPT, type Fields, type MaskLayout } from "../converters/format.js"
import { DEFAULT_FONT, readInput } from "../converters/input-file.js"
import { CommandError, messageOf } from "../errors.js"
import type { Description } from "./description.js"
import { boundsOf, drawnPixels, moved, type Pixel } from "./pixels.js"

/** Some characters at one size. */
export interface Style {
    chars: string
    size: number
    isBold: boolean
}

/** A text that never changes, with its top left at (0, 0). */
export interface Caption {
    pixels: Pixel[]
    width: number
    height: number
    /** The rows above its baseline. */
    baseline: number
}

const DIGITS = "0123456789"
/** What a first reading shows for a value that is too wide. */
const OVERFLOW = "HILO"

/** Every gauge of a process shares these, since drawing a font is the slow part of a layout. */
const defaultFont = {
    bytes: undefined as Buffer | undefined,
    converted: new Map<string, Converted>(),
}

type Converted = ReturnType<typeof convertFont>

export class Lettering {
    readonly warnings = new Set<string>()
    /** The font's licence. */
    notice = ""
    private readonly source: typeof defaultFont
    private readonly overflow: string

    constructor(private readonly description: Description) {
        const { font, settings, labels = [], readings } = description
        this.source = font ? { bytes: undefined, converted: new Map() } : defaultFont
        this.source.bytes ??= readInput(font ?? DEFAULT_FONT)
        const complaintOf = (chars: string): string | undefined => {
            try {
                if (chars.trim()) this.convert({ chars, size: 12, isBold: false }, DEVICESCRIPT)
            } catch (error) {
                return messageOf(error).replace(/, or other --chars.*/, "")
            }
        }
        const texts = {
            font: DIGITS,
            unit: settings.unit,
            labels: labels.join(""),
            readings: readings.flat().join(""),
        }
        for (const [key, chars = ""] of Object.entries(texts)) {
            const complaint = complaintOf(chars)
            if (complaint) throw new CommandError(`${key}: ${complaint}`)
        }
        // A font of digits alone shows its mark for missing characters instead.
        this.overflow = complaintOf(OVERFLOW) ? "" : OVERFLOW
    }

    /** A reading can show digits, and the characters of all the readings' texts. */
    readingStyle(index: number, size: number): Style {
        const chars =
            DIGITS + this.description.readings.flat().join("") + (index ? "" : this.overflow)
        return { chars, size, isBold: index === 0 }
    }

    /** For drawing and measuring on the PC. */
    fontOf(style: Style): Font {
        return this.fieldsOf(style, DEVICESCRIPT) as unknown as Font
    }

    /** For the face. */
    fieldsOf(style: Style, layout: MaskLayout): Fields {
        return { format: FORMAT, ...this.convert(style, layout).fields }
    }

    widthOf(text: string, style: Style): number {
        return textSize(text.normalize(), { font: this.fontOf(style) }).width
    }

    /** `chars` are those of all the captions that go with it, which then share one conversion. */
    caption(text: string, size: number, chars = text): Caption {
        if (!text.trim()) return { pixels: [], width: 0, height: 0, baseline: 0 }
        const font = this.fontOf({ chars, size, isBold: false })
        const { width, height } = textSize(text.normalize(), { font })
        const drawn = drawnPixels(
            { ...this.description, width: width + 2 * size, height },
            (image, color) => drawText(image, text.normalize(), size, 0, color, { font }),
        )
        const { left, top, right, bottom } = boundsOf(drawn)
        return {
            pixels: moved(drawn, -left, -top),
            width: right - left,
            height: bottom - top,
            baseline: font.baseline - top,
        }
    }

    private convert({ chars, size, isBold }: Style, layout: MaskLayout): Converted {
        const { font, isMono } = this.description
        // Only our own font is known to have weights. Small bold text would clog on an OLED.
        const weight = font
            ? undefined
            : isBold && size >= (isMono ? 15 : 12)
              ? 600
              : isMono
                ? 400
                : 500
        const options = {
            chars: [...new Set(chars.normalize())].sort().join(" "),
            size,
            weight,
            crisp: isMono,
            // The board can then redraw any glyph by itself.
            keepsToCells: true,
        }
        const key = JSON.stringify([options, layout === DEVICESCRIPT])
        const { bytes, converted } = this.source
        const result =
            converted.get(key) ??
            convertFont(font ?? DEFAULT_FONT, bytes as Buffer, options, layout)
        converted.set(key, result)
        this.notice = result.notice
        for (const warning of result.warnings) this.warnings.add(warning)
        return result
    }
}
