// The number in a gauge. Digits have one width, so those at the front that stay are left alone.

import { keepsToCells } from "../text/glyphs.js"
import { type TextOptions, textSize } from "../text/text.js"
import { type Face, markDirty } from "./face.js"
import { overhangOf } from "./layout.js"

/** The code of ".", which lies between those of "-" and the digits. */
const POINT = 46

export class Reading {
    /** What was last drawn, and the columns that it took. */
    text = ""
    private left = 0
    private width = 0
    private isUsualStyle = false
    private readonly digit: number
    private readonly point: number
    private readonly minus: number
    /** How far a character's pixels can reach beyond its own width. */
    private readonly overhang: number

    constructor(private readonly face: Face) {
        const { readingStyle: large } = face.layout
        this.digit = textSize("0", large).width
        this.point = textSize(".", large).width
        this.minus = textSize("-", large).width
        this.overhang =
            large.font && !keepsToCells(large.font, "-.0123456789") ? overhangOf(large) : 0
    }

    /** `isDamaged` says that erasing the needle has erased part of it. */
    draw(text: string, isDamaged: boolean): void {
        const old = this.text
        if (text === old && !isDamaged) return
        this.text = text
        const { reading: room, readingStyle } = this.face.layout
        const width = this.widthOf(text, text.length)
        if (width + 2 * this.overhang > room.w) {
            this.drawSmall(text)
            return
        }
        let same = 0
        if (width === this.width && this.isUsualStyle && !isDamaged && !this.overhang) {
            while (text.charCodeAt(same) === old.charCodeAt(same)) same++
        }
        this.isUsualStyle = true
        this.paint(text.slice(same), width, this.widthOf(text, same), room.y, readingStyle)
    }

    /** Of a text's first characters. */
    private widthOf(text: string, count: number): number {
        let width = 0
        for (let i = 0; i < count; i++) {
            const code = text.charCodeAt(i)
            width += code > POINT ? this.digit : code === POINT ? this.point : this.minus
        }
        return width
    }

    /** A value far beyond the range goes in the built-in font, of 6x8, as large as fits. */
    private drawSmall(text: string): void {
        const room = this.face.layout.reading
        const free = room.w - 2 * this.overhang
        if (6 * text.length > free) text = text.charAt(0) === "-" ? "LO" : "HI"
        const size = Math.max(1, Math.min(room.h >> 3, Math.floor(free / 6 / text.length)))
        this.isUsualStyle = false
        this.paint(text, 6 * size * text.length, 0, room.y + ((room.h - 8 * size) >> 1), { size })
    }

    /** Erases the old text and draws the new, centred, but for its first `kept` columns. */
    private paint(
        text: string,
        width: number,
        kept: number,
        top: number,
        style: TextOptions,
    ): void {
        const { face, overhang } = this
        const room = face.layout.reading
        const left = room.x + ((room.w - width) >> 1)
        const from = (width > this.width ? left : this.left) + kept - overhang
        const wiped = Math.max(width, this.width) - kept + 2 * overhang
        this.left = left
        this.width = width
        face.display.fillRect(from, room.y, wiped, room.h, 0)
        face.display.drawText(text, left + kept, top, face.paints.text, style)
        markDirty(face, from, from + wiped)
    }
}
