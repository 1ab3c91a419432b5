import { setTimeout as delay } from "node:timers/promises"
import type { Picture } from "../simulator/pictures/picture.js"
import { drawPicture, type Room } from "./art.js"

/** `mask` is black where round glass has none. */
type Shown = { picture: Picture; mask?: Picture }

const REDRAW_MS = 30

/** Prints lines of text, and below them a picture that is redrawn in place. */
export class Terminal {
    private pictureRows = 0
    private drawnAt = Number.NEGATIVE_INFINITY
    private live: { glass: Shown; caption: string } | undefined
    private redraw: NodeJS.Timeout | undefined

    /** Control characters are dropped: a program's output must not drive the terminal. */
    print(text: string): void {
        const plain = text.replace(/[^\P{Cc}\n\t](\[[\d;]*[A-Za-z])?/gu, "")
        this.write([plain], 0)
        if (this.live) this.animate(this.live.glass, this.live.caption)
    }

    animate(glass: Shown, caption: string): void {
        this.live = { glass, caption }
        clearTimeout(this.redraw)
        const early = this.drawnAt + REDRAW_MS - performance.now()
        if (early > 0) {
            this.redraw = setTimeout(() => this.animate(glass, caption), early)
            return
        }
        const space = room(process.stdout.rows - 2)
        const lines = [
            ...drawPicture(glass.picture, space, glass.mask),
            caption.slice(0, space.columns - 1),
        ]
        this.write(lines, lines.length)
        this.drawnAt = performance.now()
    }

    /** Ends the animation, and leaves a picture in full detail even if it scrolls. */
    finish(glass?: Shown): void {
        clearTimeout(this.redraw)
        this.live = undefined
        this.write(
            glass ? drawPicture(glass.picture, room(Number.POSITIVE_INFINITY), glass.mask) : [],
            0,
        )
    }

    /** Waits while a slow reader catches up, so that unwritten text does not pile up. */
    async drain(): Promise<void> {
        while (process.stdout.writableNeedDrain) await delay(5)
    }

    private write(lines: string[], pictureRows: number): void {
        const erase = this.pictureRows > 0 ? `\x1b[${this.pictureRows}F\x1b[J` : ""
        process.stdout.write(erase + lines.map(line => `${line}\n`).join(""))
        this.pictureRows = pictureRows
    }
}

function room(rows: number): Room {
    const { isTTY, columns } = process.stdout
    return {
        columns: (isTTY && columns) || Number.POSITIVE_INFINITY,
        rows: rows > 0 ? rows : Number.POSITIVE_INFINITY,
        colorDepth: isTTY ? process.stdout.getColorDepth() : 1,
    }
}
