/**
 * Paints text in the Graphics' own colour. It goes through a mask, because a Graphics cannot tell
 * what its user's font and alignment were, to get them back.
 */
export function paintText(
    graphics: Graphics,
    text: string,
    cx: number,
    cy: number,
    size: number,
): void {
    const lines = text.split("\n")
    lines.forEach((line, row) => {
        const y = cy + 5 * size * (2 * row + 1 - lines.length)
        const left = Math.max(0, cx - 3 * size * line.length)
        const top = Math.max(0, y - 4 * size)
        const w = Math.min(graphics.getWidth(), cx + 3 * size * line.length) - left
        const h = Math.min(graphics.getHeight(), y + 4 * size) - top
        if (w <= 0 || h <= 0) return
        const mask = Graphics.createArrayBuffer(w, h, 1, { msb: true })
        mask.transparent = 0
        // The smallest boards have only the smaller font.
        mask.setFont(mask.getFonts().indexOf("6x8") < 0 ? "4x6" : "6x8", size)
        mask.setFontAlign(0, 0).drawString(line, cx - left, y - top)
        // drawImage has 16 bits for a mask's colour.
        if (graphics.getBPP() <= 16) graphics.drawImage(mask, left, top)
        else {
            for (let i = 0; i < w * h; i++) {
                const down = Math.floor(i / w)
                if (mask.getPixel(i % w, down)) graphics.setPixel(left + (i % w), top + down)
            }
        }
    })
}
