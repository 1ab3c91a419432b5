// A control for each of the program's inputs.

import { create, element, post } from "./dom.js"
import type { InputView } from "./view.js"

interface Control {
    row: HTMLElement
    show(value: number): void
}

let controls: Control[] = []
let layout = ""

export function renderInputs(inputs: InputView[]): void {
    // Controls are made anew only when the inputs themselves change, so that a drag survives.
    const wanted = JSON.stringify(inputs.map(input => ({ ...input, value: 0 })))
    if (wanted !== layout) {
        layout = wanted
        controls = inputs.map(input => ({ button, switch: toggle, slider })[input.kind](input))
        element("inputs").replaceChildren(...controls.map(control => control.row))
        element("inputs-section").hidden = inputs.length === 0
    }
    for (const [i, { value }] of inputs.entries()) controls[i].show(value)
}

function send({ name }: InputView, value: number): void {
    post(`input?${new URLSearchParams({ name, value: String(value) })}`)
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
    row.onkeydown = ({ key }) => {
        if (key === " " || key === "Enter") hold(true)
    }
    row.onpointerup = row.onpointercancel = row.onkeyup = row.onblur = () => hold(false)
    return { row, show: value => row.setAttribute("aria-pressed", String(value !== input.resting)) }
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
        required: true,
        ariaLabel: `${input.label}, as a number`,
    })
    range.oninput = () => send(input, range.valueAsNumber)
    number.onchange = () => number.reportValidity() && send(input, number.valueAsNumber)
    const row = create("div", { className: "slider" })
    const text = (textContent = ""): HTMLElement => create("span", { textContent })
    row.append(text(input.label), number, text(input.unit), range)
    let shown: number | undefined
    const stepButton = (textContent: string, by: number, direction: string): HTMLElement => {
        const ariaLabel = `${input.label}, one click ${direction}`
        const step = create("button", { type: "button", textContent, ariaLabel })
        // From the box, which has the last click before the server has.
        step.onclick = () => {
            number.valueAsNumber += by
            send(input, number.valueAsNumber)
        }
        return step
    }
    if (input.hasSteps) {
        const steps = create("div", { className: "steps" })
        steps.append(stepButton("−", -1, "down"), stepButton("+", 1, "up"))
        row.append(steps)
    }
    return {
        row,
        show: value => {
            if (value === shown) return
            shown = value
            number.value = String(value)
            // The server's value lags behind a drag.
            if (!range.matches(":active")) range.value = String(value)
        },
    }
}
