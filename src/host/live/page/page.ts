// The live view.

import { renderInputs } from "./controls.js"
import { create, element, post, setText } from "./dom.js"
import type { FrameView, GlassView, View } from "./view.js"

/** The room that the panel's rim and the margins take, in CSS pixels. */
const SURROUND = 64
/** A TFT's picture can just be made out without its light, and an OLED is never dark. */
const BRIGHTNESS = { unlit: 0.08, lowestContrast: 0.35 }

const glass = element<HTMLCanvasElement>("glass")
const context = glass.getContext("2d", { willReadFrequently: true }) as CanvasRenderingContext2D
const zoom = element<HTMLInputElement>("zoom")
const showRegions = element<HTMLInputElement>("show-regions")
let view: View | undefined
let pointer: { x: number; y: number } | undefined
let isZoomChosen = false

function render(): void {
    if (!view) return
    const { file, status, error, warnings, output, inputs, frame } = view
    setText("file", file)
    setText("status", status)
    setText("pause", status === "paused" ? "Play" : "Pause")
    setText("error", error ?? "")
    element("error").hidden = !error
    element("warnings").replaceChildren(
        ...warnings.map(textContent => create("li", { textContent })),
    )
    renderInputs(inputs)
    const log = element("output")
    const following = log.scrollTop + log.clientHeight >= log.scrollHeight - 2
    setText("output", output.join("\n"))
    if (following) log.scrollTop = log.scrollHeight

    const shown = frame ?? view.glass
    setText("commands", frame?.commands.join("\n") ?? "")
    setText("traffic", describe(view))
    setText("speed", frame?.speed ?? "")
    glass.style.filter = `brightness(${brightnessOf(frame)})`
    element("panel").hidden = element("pixel").hidden = !shown
    if (shown) paint(shown)
    element("regions").replaceChildren(
        ...(showRegions.checked && frame ? frame.regions.map(regionBox) : []),
    )
    readPixel()
}

function describe({ frame, glass, status }: View): string {
    if (frame) {
        const { panel, number, bytes, wireMs, light } = frame
        const parts = [
            panel,
            `frame ${number}`,
            `${bytes} bytes`,
            `${wireMs.toFixed(2)} ms on the wire`,
        ]
        return [...parts, ...(light ? [light] : [])].join(" · ")
    }
    if (glass) return `${glass.panel} · no frame yet: the program has not finished a show()`
    return status === "starting" ? "Compiling…" : "The program has not started a display"
}

function brightnessOf({ backlight, contrast = 255 }: Partial<FrameView> = {}): number {
    if (backlight === false) return BRIGHTNESS.unlit
    return BRIGHTNESS.lowestContrast + (1 - BRIGHTNESS.lowestContrast) * Math.sqrt(contrast / 255)
}

function paint({ width, height, pixels, isRound }: GlassView): void {
    const bytes = atob(pixels)
    const image = new ImageData(width, height)
    for (let i = 0; i < bytes.length; i += 4) {
        image.data[i] = bytes.charCodeAt(i + 2)
        image.data[i + 1] = bytes.charCodeAt(i + 1)
        image.data[i + 2] = bytes.charCodeAt(i)
        image.data[i + 3] = 255
    }
    glass.width = width
    glass.height = height
    context.putImageData(image, 0, 0)
    element("panel").classList.toggle("round", isRound)
    if (!isZoomChosen) zoom.valueAsNumber = largestZoom()
    glass.style.width = `${width * zoom.valueAsNumber}px`
}

/** Whole, so that all pixels are the same size. */
function largestZoom(): number {
    const { offsetWidth, offsetHeight } = element("stage")
    const below = element("caption").offsetHeight
    const across = (offsetWidth - SURROUND) / glass.width
    const down = (offsetHeight - below - SURROUND) / glass.height
    return Math.max(1, Math.floor(Math.min(across, down)))
}

function regionBox({ x, y, width, height }: FrameView["regions"][number]): HTMLElement {
    const box = create("div")
    const px = (pixels: number): string => `${pixels * zoom.valueAsNumber}px`
    Object.assign(box.style, { left: px(x), top: px(y), width: px(width), height: px(height) })
    return box
}

function readPixel(): void {
    if (!pointer) {
        setText("pixel", "Point at a pixel to read it")
        return
    }
    const [red, green, blue] = context.getImageData(pointer.x, pointer.y, 1, 1).data
    const hex = ((red << 16) | (green << 8) | blue).toString(16).padStart(6, "0")
    setText("pixel", `(${pointer.x}, ${pointer.y}) #${hex}`)
}

element("pause").onclick = () => post(view?.status === "paused" ? "play" : "pause")
element("step").onclick = () => post("step")
element("restart").onclick = () => post("restart")
zoom.oninput = () => {
    isZoomChosen = true
    render()
}
showRegions.oninput = render
window.onresize = render
glass.onpointermove = ({ offsetX, offsetY }) => {
    pointer = {
        x: Math.floor(offsetX / zoom.valueAsNumber),
        y: Math.floor(offsetY / zoom.valueAsNumber),
    }
    readPixel()
}
glass.onpointerleave = () => {
    pointer = undefined
    readPixel()
}

const events = new EventSource("events")
events.onmessage = ({ data }) => {
    view = JSON.parse(data)
    render()
}
events.onerror = () => setText("status", "disconnected")
