// The panel's picture: its zoom, the regions that were sent, and the read-out of one pixel.

import { create, element, setText } from "./dom.js"
import type { FrameView, GlassView, LightView } from "./view.js"

type Box = FrameView["regions"][number]

/** The room that the panel's rim and the margins take, in CSS pixels. */
const SURROUND = 44
/** A TFT's picture can just be made out without its light, and an OLED is never dark. */
const BRIGHTNESS = { unlit: 0.08, lowestContrast: 0.35 }
const ARROWS: Record<string, number[] | undefined> = {
    ArrowLeft: [-1, 0],
    ArrowRight: [1, 0],
    ArrowUp: [0, -1],
    ArrowDown: [0, 1],
}
const STEP_WITH_SHIFT = 10

const canvas = element<HTMLCanvasElement>("glass")
const context = canvas.getContext("2d", { willReadFrequently: true }) as CanvasRenderingContext2D
const zoom = element<HTMLInputElement>("zoom")
const marker = element("marker")
let isZoomChosen = false
/** The pixel that is read out. */
let chosen: { x: number; y: number } | undefined

export function renderGlass(glass: (GlassView & LightView) | undefined, regions: Box[]): void {
    element("panel").hidden = element("pixel").hidden = !glass
    if (!glass) return
    paint(glass)
    if (!isZoomChosen) zoom.valueAsNumber = largestZoom()
    canvas.style.width = `${glass.width * zoom.valueAsNumber}px`
    element("regions").replaceChildren(...regions.map(box => place(create("div"), box)))
    readPixel()
}

function paint(glass: GlassView & LightView): void {
    const { width, height } = glass
    const bytes = atob(glass.pixels)
    const image = new ImageData(width, height)
    for (let i = 0; i < bytes.length; i += 4) {
        image.data[i] = bytes.charCodeAt(i + 2)
        image.data[i + 1] = bytes.charCodeAt(i + 1)
        image.data[i + 2] = bytes.charCodeAt(i)
        image.data[i + 3] = 255
    }
    canvas.width = width
    canvas.height = height
    context.putImageData(image, 0, 0)
    canvas.style.filter = `brightness(${brightnessOf(glass)})`
    element("panel").classList.toggle("round", glass.isRound)
}

function brightnessOf({ backlight, contrast = 255 }: LightView): number {
    if (backlight === false) return BRIGHTNESS.unlit
    return BRIGHTNESS.lowestContrast + (1 - BRIGHTNESS.lowestContrast) * Math.sqrt(contrast / 255)
}

/** A whole number, so that all pixels are the same size. */
function largestZoom(): number {
    const { offsetWidth, offsetHeight } = element("stage")
    const across = (offsetWidth - SURROUND) / canvas.width
    const down = (offsetHeight - SURROUND) / canvas.height
    return Math.max(1, Math.floor(Math.min(across, down)))
}

/** Lays an element over a box of the panel's pixels. */
function place(overlay: HTMLElement, { x, y, width, height }: Box): HTMLElement {
    const px = (pixels: number): string => `${pixels * zoom.valueAsNumber}px`
    Object.assign(overlay.style, { left: px(x), top: px(y), width: px(width), height: px(height) })
    return overlay
}

function readPixel(): void {
    marker.hidden = !chosen
    if (!chosen) {
        setText("pixel", "Point at a pixel, tap it, or use the arrow keys")
        return
    }
    // Here, because the next program may have a smaller panel.
    chosen.x = Math.max(0, Math.min(chosen.x, canvas.width - 1))
    chosen.y = Math.max(0, Math.min(chosen.y, canvas.height - 1))
    const { x, y } = chosen
    const [red, green, blue] = context.getImageData(x, y, 1, 1).data
    const hex = ((red << 16) | (green << 8) | blue).toString(16).padStart(6, "0")
    setText("pixel", `(${x}, ${y}) #${hex}`)
    place(marker, { x, y, width: 1, height: 1 })
}

function choose(pixel: typeof chosen): void {
    chosen = pixel
    readPixel()
}

zoom.addEventListener("input", () => {
    isZoomChosen = true
})
canvas.onpointerdown = canvas.onpointermove = ({ offsetX, offsetY }) => {
    const [x, y] = [offsetX, offsetY].map(offset => Math.floor(offset / zoom.valueAsNumber))
    choose({ x, y })
}
// A finger leaves as soon as it has tapped.
canvas.onpointerleave = ({ pointerType }) => {
    if (pointerType === "mouse" && document.activeElement !== canvas) choose(undefined)
}
canvas.onkeydown = event => {
    const arrow = ARROWS[event.key]
    if (!arrow) return
    event.preventDefault()
    const [right, down] = arrow.map(by => (event.shiftKey ? by * STEP_WITH_SHIFT : by))
    const middle = { x: canvas.width >> 1, y: canvas.height >> 1 }
    choose(chosen ? { x: chosen.x + right, y: chosen.y + down } : middle)
    marker.scrollIntoView({ block: "nearest", inline: "nearest" })
}
