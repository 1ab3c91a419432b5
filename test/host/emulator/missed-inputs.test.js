// The warning for presses and detents that fall between polls. The test polls in the firmware's place.

import assert from "node:assert/strict"
import { test } from "node:test"
import { Parts } from "../../../dist/host/emulator/devicescript/parts.js"
import { WiredPico } from "../../../dist/host/emulator/wired-pico.js"
import { Diagnosis } from "../../../dist/host/simulator/run/diagnosis.js"
import { inCompilerThread } from "../../../dist/host/toolchain/compiler.js"
import { fileWith, ON_PICO } from "../../support/programs.js"
import { SLEEPING_FIRMWARE } from "../../support/tiny-firmware.js"

const call = inCompilerThread(
    new URL("../../../dist/host/emulator/devicescript/program.js", import.meta.url),
)
const SOURCE = `${ON_PICO}
    startButton({ pin: pins.GP14 })
    startRotaryEncoder({ pin0: pins.GP10, pin1: pins.GP11 })`
const [BUTTON, ENCODER] = [14, 10]
const GPIO_IN = 0xd0000004

/** Runs for a second, in which `polled(ms)` gives the pins to read. Gives the warnings' texts. */
async function warningsOf(inputs, polled) {
    const { program } = await call("buildProgram", [fileWith("main.ts", SOURCE)])
    const board = new WiredPico(SLEEPING_FIRMWARE, { addresses: [], inputs })
    const { mcu } = board.pico
    mcu.gpio[ENCODER].ctrl = 5
    board.start()
    new Parts(board, program).update(
        ["button", "rotaryEncoder"].map(service => ({
            name: `${service}_0[int:0]`,
            serviceClass: program.services.find(spec => spec.camelName === service).classIdentifier,
        })),
    )
    const diagnosis = new Diagnosis({})
    for (let ms = 1; ms <= 1000; ms++) {
        board.step()
        for (const gpio of polled(ms)) {
            mcu.core.registers[0] = gpio
            mcu.readUint32(GPIO_IN)
        }
        for (const event of board.takeEvents()) diagnosis.handle(event)
    }
    return diagnosis.warnings.map(({ code, message }) => `${code}: ${message.split(";")[0]}`)
}

const press = (from, to) => [
    { name: "button", value: 1, time: from },
    { name: "button", value: 0, time: to },
]
const every = (period, gpio) => ms => (ms % period === 1 ? [gpio] : [])

test("a press between two polls of its own pin is missed", async () => {
    const inputs = [...press(120, 160), ...press(280, 320), ...press(420, 460)]
    assert.deepEqual(await warningsOf(inputs, every(20, BUTTON)), [])
    assert.deepEqual(await warningsOf(inputs, ms => [ENCODER, ...every(100, BUTTON)(ms)]), [
        "input-missed: the firmware missed 2 presses of button_0, which went unpolled for up to 100 ms",
    ])
    const [neverAgain] = await warningsOf(press(120, 161), every(5000, BUTTON))
    assert.match(neverAgain, /1 press of button_0, which went unpolled for up to 160 ms/)
})

test("an encoder loses detents when it turns too far between polls", async () => {
    // It takes a step every 25 ms, and four to a detent.
    const inputs = [{ name: "rotaryEncoder", value: 6, time: 10 }]
    assert.deepEqual(await warningsOf(inputs, every(24, ENCODER)), [])
    assert.deepEqual(await warningsOf(inputs, every(100, ENCODER)), [
        "input-missed: the firmware missed 6 detents of rotaryEncoder_0, which went unpolled for up to 100 ms",
    ])
})
