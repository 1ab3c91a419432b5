// The live view's page. `render` shows the server's latest view, and is called after any change.

import { connect, hasCaughtUp, post, server } from "./connection.js"
import { renderInputs, showValues } from "./controls.js"
import { create, element, setText } from "./dom.js"
import { renderGlass } from "./glass.js"
import type { TrafficView, View } from "./view.js"

type Status = View["status"] | "disconnected"

/** Why the picture is not what the program shows now. */
const OLD_PICTURE: Partial<Record<Status, string>> = {
    starting: "Old picture: the program is starting again",
    failed: "Old picture: the program has failed",
    disconnected: "Old picture: the simulator has stopped",
}
const DISCONNECTED = 'Disconnected. This page continues when "midpoint sim --serve" runs again.'

const showRegions = element<HTMLInputElement>("show-regions")

function render(): void {
    const { view, isConnected } = server
    const status = isConnected ? (view?.status ?? "starting") : "disconnected"
    renderStatus(status, view)
    if (!view) return
    const { file, warnings, output, inputs, frame } = view
    setText("file", file)
    element("warnings").replaceChildren(
        ...warnings.map(textContent => create("li", { textContent })),
    )
    renderInputs(inputs, isConnected)
    if (hasCaughtUp(view)) showValues(inputs)
    renderOutput(output)

    setText("commands", frame?.commands.join("\n") ?? "")
    setText("traffic", describe(view))
    setText(
        "first",
        frame && frame.number > 1 ? `first frame · ${describeTraffic(frame.first)}` : "",
    )
    setText("speed", frame?.speed ?? "")
    // Last, because the picture's zoom depends on the room that all the rest leaves it.
    renderGlass(frame ?? view.glass, showRegions.checked && frame ? frame.regions : [])
}

function renderStatus(status: Status, view: View | undefined): void {
    const isOff = status === "disconnected"
    setText("status", status)
    element("status").className = status
    setText("error", isOff ? DISCONNECTED : (view?.error ?? ""))
    setText("old", (view?.frame ?? view?.glass) ? (OLD_PICTURE[status] ?? "") : "")

    setText("pause", view?.isPaused ? "Play" : "Pause")
    element("pause").classList.toggle("active", !!view?.isPaused)
    element<HTMLButtonElement>("pause").disabled = isOff
    element<HTMLButtonElement>("restart").disabled = isOff
    element<HTMLButtonElement>("step").disabled = isOff || status === "failed" || status === "ended"
}

function renderOutput(lines: string[]): void {
    const log = element("output")
    const isAtEnd = log.scrollTop + log.clientHeight >= log.scrollHeight - 2
    setText("output", lines.join("\n"))
    if (isAtEnd) log.scrollTop = log.scrollHeight
}

function describe({ frame, glass, status }: View): string {
    if (frame) {
        const { panel, number, light } = frame
        return [panel, `frame ${number}`, describeTraffic(frame), light].filter(Boolean).join(" · ")
    }
    if (glass) return `${glass.panel} · no frame yet: no show() has sent anything`
    return status === "starting" ? "Compiling…" : "The program has not started a display"
}

function describeTraffic({ bytes, wireMs }: TrafficView): string {
    return `${bytes} bytes · ${wireMs.toFixed(2)} ms on the wire`
}

element("pause").onclick = () => post(server.view?.isPaused ? "play" : "pause")
element("step").onclick = () => post("step")
element("restart").onclick = () => post("restart")
element("zoom").oninput = showRegions.oninput = window.onresize = render
connect(render)
