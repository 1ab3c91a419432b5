import { Image } from "./graphics.js"

/** `blit` takes more arguments than a DeviceScript call can list. */
type BlitArguments = Parameters<Image["blit"]>

/**
 * Makes SSD1306 pages of a 1-bit image's columns first..end-1: eight columns give a page, and each
 * row a byte of it. `Image.transposed` crashes the VM and a script loop would take 100,000 opcodes,
 * so this moves the bits with 16 native calls a page.
 */
export function transposePages(source: Buffer, height: number, first: number, end: number): Buffer {
    const stride = (height + 7) >> 3
    const pages = Buffer.alloc(((end - first) >> 3) * height)
    // In both of these a column is one 8x8 block, and rows 8i..8i+7 are its byte i.
    const blocks = Image.alloc(stride, 64, 1)
    const flipped = Image.alloc(stride, 64, 1)
    const blit: BlitArguments = [0, 0, stride, 8, blocks, 0, 0, stride, 64, false, false]
    for (let x = first; x < end; x += 8) {
        const bytes = Image.alloc(8 * stride, 8, 1, source, x * stride)
        blocks.fill(0)
        for (let i = 0; i < 8; i++) blocks.drawTransparentImage(bytes, -i * stride, 8 * i)
        // Shrinking 64 rows to 8 picks bit i of each byte.
        for (let i = 0; i < 8; i++) {
            blit[1] = 8 * i
            blit[6] = i
            flipped.blit(...blit)
        }
        pages.blitAt(((x - first) >> 3) * height, flipped.buffer, 0, height)
    }
    return pages
}
