// The parts of Espruino's Graphics that drawing uses.

interface Graphics {
    readonly buffer: ArrayBuffer
    /** The colour that drawImage leaves out, when this is the image. */
    transparent?: number
    getWidth(): number
    getHeight(): number
    getBPP(): number
    getColor(): number
    setColor(color: number): Graphics
    setRotation(quarterTurns: number, reflect: boolean): Graphics
    /** Takes two corners. */
    fillRect(x1: number, y1: number, x2: number, y2: number): Graphics
    clearRect(x1: number, y1: number, x2: number, y2: number): Graphics
    setClipRect(x1: number, y1: number, x2: number, y2: number): Graphics
    clear(): Graphics
    getPixel(x: number, y: number): number
    setPixel(x: number, y: number): Graphics
    drawLine(x1: number, y1: number, x2: number, y2: number): Graphics
    drawImage(image: object, x: number, y: number): Graphics
    getFonts(): string[]
    setFont(name: string, size: number): Graphics
    setFontAlign(x: number, y: number): Graphics
    drawString(text: string, x: number, y: number): Graphics
    drawCircle(x: number, y: number, r: number): Graphics
    fillCircle(x: number, y: number, r: number): Graphics
}

declare const Graphics: {
    createArrayBuffer(
        width: number,
        height: number,
        bpp: number,
        layout: { msb: boolean; vertical_byte?: boolean; buffer?: ArrayBuffer },
    ): Graphics
}
