// A control for each of the program's inputs.

import { post, postAtOnce } from "./connection.js"
import { create, element } from "./dom.js"
import type { InputView } from "./view.js"

interface Control {
    row: HTMLElement
    show(value: number): void
    /** The page is closing. */
    leave?(): void
}

let controls: Control[] = []
let layout = ""

export function renderInputs(inputs: InputView[], isEnabled: boolean): void {
    // Controls are made anew only when the inputs themselves change, so that a drag survives.
    const wanted = JSON.stringify([isEnabled, inputs.map(input => ({ ...input, value: 0 }))])
    if (wanted === layout) return
    layout = wanted
    controls = inputs.map(input => ({ button, switch: toggle, slider })[input.kind](input))
    element("inputs").replaceChildren(...controls.map(control => control.row))
    element<HTMLFieldSetElement>("inputs").disabled = !isEnabled
    element("inputs-section").hidden = inputs.length === 0
    showValues(inputs)
}

export function showValues(inputs: InputView[]): void {
    for (const [i, { value }] of inputs.entries()) controls[i].show(value)
}

window.onpagehide = () => {
    for (const control of controls) control.leave?.()
}

function send({ name }: InputView, value: number, deliver = post): void {
    deliver(`input?${new URLSearchParams({ name, value: String(value) })}`)
}

function button(input: InputView): Control {
    const row = create("button", {
        type: "button",
        textContent: input.label,
        title: "Hold to press",
    })
    let isHeld = false
    const hold = (held: boolean): void => {
        if (held !== isHeld) send(input, held ? 1 - input.resting : input.resting)
        isHeld = held
    }
    row.onpointerdown = ({ pointerId }) => {
        row.setPointerCapture(pointerId)
        hold(true)
    }
    row.onpointerup = row.onpointercancel = row.onblur = () => hold(false)
    row.onkeydown = row.onkeyup = event => {
        if (event.key !== " " && event.key !== "Enter") return
        // Otherwise the browser would add a click.
        event.preventDefault()
        hold(event.type === "keydown")
    }
    // A screen reader or a script clicks with no pointer and no key.
    row.onclick = ({ isTrusted, detail }) => {
        if (isTrusted && detail > 0) return
        hold(true)
        hold(false)
    }
    return {
        row,
        show: value => row.setAttribute("aria-pressed", String(value !== input.resting)),
        leave: () => isHeld && send(input, input.resting, postAtOnce),
    }
}

function toggle(input: InputView): Control {
    const box = create("input", { type: "checkbox" })
    box.oninput = () => send(input, Number(box.checked))
    const row = create("label")
    row.append(box, input.label)
    return {
        row,
        show: value => {
            box.checked = value >= 0.5
        },
    }
}

/** The number beside it takes any value that the input can have. */
function slider(input: InputView): Control {
    const [min, max, step] = (input.slider ?? []).map(String)
    const [lowest, highest] = input.limits.map(String)
    const range = create("input", { type: "range", min, max, step, ariaLabel: input.label })
    const number = create("input", {
        type: "number",
        min: lowest,
        max: highest,
        step: "any",
        ariaLabel: `${input.label}, as a number`,
    })
    let current = Number.NaN
    const show = (value: number): void => {
        current = value
        number.value = range.value = String(value)
    }
    const change = (value: number): void => {
        show(Math.max(input.limits[0], Math.min(value, input.limits[1])))
        send(input, current)
    }
    range.oninput = () => change(range.valueAsNumber)
    number.onchange = () => {
        if (number.value === "") show(current)
        else if (number.reportValidity()) change(number.valueAsNumber)
    }
    const row = create("div", { className: "slider" })
    const text = (textContent = ""): HTMLElement => create("span", { textContent })
    row.append(text(input.label), number, text(input.unit), range)
    const stepButton = (textContent: string, by: number, direction: string): HTMLElement => {
        const ariaLabel = `${input.label}, one click ${direction}`
        const step = create("button", { type: "button", textContent, ariaLabel })
        step.onclick = () => change(current + by)
        return step
    }
    if (input.hasSteps) {
        const steps = create("div", { className: "steps" })
        steps.append(stepButton("−", -1, "down"), stepButton("+", 1, "up"))
        row.append(steps)
    }
    // An unchanged value must not overwrite what is being typed.
    return { row, show: value => value !== current && show(value) }
}
