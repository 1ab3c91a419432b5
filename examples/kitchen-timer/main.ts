// A kitchen timer on a Pico and an SSD1306. Turn the knob to set the time, press it to start or
// pause, and hold it down for the settings. The encoder is on GP10 and GP11, its button on GP14,
// and a piezo buzzer on GP16.

import { millis, sleep } from "@devicescript/core"
import * as servers from "@devicescript/servers"
import { pins } from "@dsboard/pico"
import { i2cBus, PrebuiltGauge, SSD1306 } from "midpoint-display"
import { ring } from "./generated/ring.js"
import { words } from "./generated/words.js"

servers.configureHardware({ i2c: { pinSDA: pins.GP4, pinSCL: pins.GP5, kHz: 400 } })
const display = new SSD1306(i2cBus())
const gauge = new PrebuiltGauge(display, ring)
const knob = servers.startRotaryEncoder({ pin0: pins.GP10, pin1: pins.GP11 })
const button = servers.startButton({ pin: pins.GP14 })
const buzzer = servers.startBuzzer({ pin: pins.GP16 })

const STEP_SECONDS = [60, 30, 5]
const step = { name: "Step", choices: ["1 min", "30 s", "5 s"], chosen: 0 }
const sound = { name: "Sound", choices: ["On", "Off"], chosen: 0 }
const screen = { name: "Screen", choices: ["Bright", "Dim"], chosen: 0 }
const MENU = [step, sound, screen]

let state = "Set" as "Set" | "Running" | "Paused" | "Done"
let seconds = 300
let secondsLeft = seconds
let isInMenu = false
let row = 0
let isStale = true

function set(newSeconds: number): void {
    seconds = secondsLeft = Math.constrain(newSeconds, 0, 99 * 60)
    state = "Set"
}

let position = 0
await knob.streamingInterval.write(30)
knob.reading.subscribe(reading => {
    const detents = reading - position
    if (detents === 0) return
    position = reading
    if (isInMenu) row = Math.constrain(row + detents, 0, MENU.length - 1)
    else if (state !== "Running") set(seconds + detents * STEP_SECONDS[step.chosen])
    isStale = true
})
button.up.subscribe(heldMs => {
    if (heldMs >= 500) isInMenu = !isInMenu
    else if (isInMenu) MENU[row].chosen = (MENU[row].chosen + 1) % MENU[row].choices.length
    else if (state === "Done") set(seconds)
    else state = state === "Running" ? "Paused" : "Running"
    isStale = true
})

async function showTimer(): Promise<void> {
    const twoDigits = (n: number) => `0${n}`.slice(-2)
    const time = `${twoDigits(Math.idiv(secondsLeft, 60))}:${twoDigits(secondsLeft % 60)}`
    await gauge.show(secondsLeft / Math.max(seconds, 1), [time, state])
}

async function showMenu(): Promise<void> {
    display.clear()
    gauge.reset()
    display.drawText("Hold to go back", 64, 50, 1, { font: words, align: "center" })
    display.fillRect(0, 16 * row, 128, 15)
    for (let i = 0; i < MENU.length; i++) {
        // The firmware reads the encoder only while the program waits.
        await display.yield()
        const { name, choices, chosen } = MENU[i]
        const color = i === row ? 0 : 1
        display.drawText(name, 4, 16 * i + 1, color, { font: words })
        display.drawText(choices[chosen], 124, 16 * i + 1, color, { font: words, align: "right" })
    }
    await display.show()
    await display.setContrast(screen.chosen === 0 ? 207 : 10)
}

await display.init()
let tickAt = 0
while (true) {
    if (state === "Set" || state === "Paused") tickAt = millis() + 1000
    else if (millis() >= tickAt) {
        tickAt += 1000
        if (secondsLeft > 0) secondsLeft--
        if (secondsLeft === 0) state = "Done"
        if (state === "Done" && sound.chosen === 0) await buzzer.playNote(2000, 1, 300)
        isStale = true
    }
    if (isStale) {
        isStale = false
        if (isInMenu) await showMenu()
        else await showTimer()
    }
    await sleep(20)
}
