// The live view. All text reaches the page through textContent, so none is read as markup.

import type { FrameView, View } from "./view.js"

function element<T extends HTMLElement = HTMLElement>(id: string): T {
    return document.getElementById(id) as T
}

const glass = element<HTMLCanvasElement>("glass")
const context = glass.getContext("2d", { willReadFrequently: true }) as CanvasRenderingContext2D
const zoom = element<HTMLInputElement>("zoom")
const showRegions = element<HTMLInputElement>("show-regions")
let view: View | undefined
let pointer: { x: number; y: number } | undefined

/** Leaves unchanged text alone, so that a selection in it survives. */
function setText(id: string, text: string): void {
    if (element(id).textContent !== text) element(id).textContent = text
}

function render(): void {
    if (!view) return
    const { file, status, error, warnings, output, frame } = view
    setText("file", file)
    setText("status", status)
    setText("pause", status === "paused" ? "Play" : "Pause")
    setText("error", error ?? "")
    element("error").hidden = !error
    element("warnings").replaceChildren(
        ...warnings.map(textContent =>
            Object.assign(document.createElement("li"), { textContent }),
        ),
    )
    const log = element("output")
    const following = log.scrollTop + log.clientHeight >= log.scrollHeight - 2
    setText("output", output.join("\n"))
    if (following) log.scrollTop = log.scrollHeight

    setText("commands", frame?.commands.join("\n") ?? "")
    setText(
        "traffic",
        frame
            ? `${frame.panel} · frame ${frame.number} · ${frame.bytes} bytes · ${frame.wireMs.toFixed(2)} ms on the wire`
            : "No frame yet: the program has not finished a show()",
    )
    if (frame) paint(frame)
    else context.reset()
    glass.style.width = `${glass.width * zoom.valueAsNumber}px`
    element("regions").replaceChildren(
        ...(showRegions.checked && frame ? frame.regions.map(regionBox) : []),
    )
    readPixel()
}

function paint({ width, height, pixels }: FrameView): void {
    const bytes = atob(pixels)
    const image = new ImageData(width, height)
    for (let i = 0; i < bytes.length; i += 4) {
        image.data.set(
            [bytes.charCodeAt(i + 2), bytes.charCodeAt(i + 1), bytes.charCodeAt(i), 255],
            i,
        )
    }
    glass.width = width
    glass.height = height
    context.putImageData(image, 0, 0)
}

function regionBox({ x, y, width, height }: FrameView["regions"][number]): HTMLElement {
    const box = document.createElement("div")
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

function control(name: string): void {
    void fetch(name, { method: "POST" })
}

element("pause").onclick = () => control(view?.status === "paused" ? "play" : "pause")
element("step").onclick = () => control("step")
element("restart").onclick = () => control("restart")
zoom.oninput = render
showRegions.oninput = render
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
