// The parts of Espruino's Graphics that drawing uses.

interface Graphics {
    readonly buffer: ArrayBuffer
    getWidth(): number
    getHeight(): number
    getBPP(): number
    getColor(): number
    setColor(color: number): Graphics
    setRotation(quarterTurns: number, reflect: boolean): Graphics
    /** Takes two corners. */
    fillRect(x1: number, y1: number, x2: number, y2: number): Graphics
    drawCircle(x: number, y: number, r: number): Graphics
    fillCircle(x: number, y: number, r: number): Graphics
}

declare const Graphics: {
    createArrayBuffer(width: number, height: number, bpp: number, layout: object): Graphics
}
