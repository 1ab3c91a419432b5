// The buttons, knobs and sensors that a program's roles stand for, wired to the emulated Pico.

import { GPIO_FUNCTION } from "../../firmware/datasheet.js"
import type { Input } from "../../simulator/inputs/input.js"
import { readingInput, readingOf } from "../../simulator/inputs/readings.js"
import { describeRole, type MadeRole, type Role } from "../../simulator/inputs/role.js"
import { SUPPLY_VOLTS } from "../chip/pins.js"
import { wireSHT30 } from "../sht30.js"
import type { WiredPico } from "../wired-pico.js"
import { contactLoss, encoderLoss, MissedInputs } from "./missed-inputs.js"
import type { Program } from "./program.js"

/** The stock drivers of the I2C sensors that the ordinary simulator has, and the emulator lacks. */
const UNWIRED_SENSOR = /^start(AHT20|BME680|LTR390|SHTC3|Accelerometer)$/
/** Whether an encoder's two contacts are open, at each step from one click to the next. */
const QUADRATURE = [
    [true, true],
    [true, false],
    [false, false],
    [false, true],
]
/** A hand that turns ten clicks a second. */
const CLICK_MS = 100

export class Parts {
    private roleCount = 0
    private readonly offerToSHT30: (input: Input) => void

    constructor(
        private readonly board: WiredPico,
        private readonly program: Program,
    ) {
        const { hardware, functionNames } = program
        for (const gpio of hardware.takenPins) board.pinInputs.taken.add(gpio)
        for (const name of functionNames.filter(name => UNWIRED_SENSOR.test(name)))
            this.warn(`the sensor of ${name}()`)
        this.offerToSHT30 = wireSHT30(board, functionNames.includes("startSHT30"))
    }

    /** Takes all the roles that the program has made so far. */
    update(made: MadeRole[]): void {
        const { services, hardware } = this.program
        for (const { name, serviceClass } of made.slice(this.roleCount)) {
            const [spec] = services.filter(spec => spec.classIdentifier === serviceClass)
            const role = describeRole(name, spec, hardware.servers)
            this.roleCount++
            const inputs = readingOf(spec)?.fields.map(field => readingInput(role, field)) ?? []
            for (const input of inputs) {
                if (role.isProgramsOwn) this.offerToSHT30(input)
                else this.add(role, input)
            }
        }
    }

    private add(role: Role, input: Input): void {
        const apply = this.connect(role, input)
        if (!apply) this.warn(`the input ${input.name} (${role.spec.camelName})`)
        this.board.timeline.add(input, apply)
        apply?.()
    }

    /** Gives what puts the input's value on its pins, if it has any. */
    private connect({ settings, server }: Role, input: Input): (() => void) | undefined {
        const { pins } = this.board
        const { pin, activeHigh, activeLow } = settings
        if (server?.startsWith("analog:"))
            return () => pins.setVolts(pin, input.value * SUPPLY_VOLTS)
        if (server === "button")
            return this.contact(pin, input, isOn => (isOn ? !!activeHigh : undefined))
        if (server === "switch") return this.contact(pin, input, isOn => isOn)
        if (server === "motion") return this.contact(pin, input, isOn => isOn !== !!activeLow)
        if (server === "rotaryEncoder") return this.encoder(settings, input)
        return undefined
    }

    /** A part on one pin, to which it gives a level or none. */
    private contact(
        pin: number,
        input: Input,
        levelOf: (isOn: boolean) => boolean | undefined,
    ): () => void {
        const loss = contactLoss(
            input.kind === "button" ? ["press", "presses"] : ["pulse", "pulses"],
        )
        const missed = new MissedInputs(this.board, pin, input.name, loss)
        let wasOn = false
        return () => {
            const isOn = input.value >= 0.5
            this.board.pins.drive(pin, levelOf(isOn))
            if (isOn !== wasOn) missed.moveBy(1)
            wasOn = isOn
        }
    }

    /** The knob turns towards the input's value, a step at a time. */
    private encoder({ pin0, pin1, dense, inverted }: Role["settings"], input: Input): () => void {
        const { pico, pins } = this.board
        const stepsPerClick = dense ? 2 : 4
        const missed = new MissedInputs(this.board, pin0, input.name, encoderLoss(stepsPerClick))
        let [position, isTurning] = [0, false]
        const step = (): void => {
            const wanted = Math.round(input.value) * stepsPerClick * (inverted ? -1 : 1)
            isTurning = position !== wanted
            if (!isTurning) return
            // The firmware counts from when it first looks, which is when the program first asks.
            if (pico.mcu.gpio[pin0].functionSelect === GPIO_FUNCTION.SIO) {
                const direction = Math.sign(wanted - position)
                position += direction
                missed.moveBy(direction)
            }
            const [first, second] = QUADRATURE[position & 3]
            pins.drive(pin0, first)
            pins.drive(pin1, second)
            pico.at(pico.ms + CLICK_MS / stepsPerClick, step)
        }
        return () => isTurning || step()
    }

    private warn(what: string): void {
        const message = `${what} is not wired to the emulated Pico; without --emulate it is simulated`
        this.board.emit({ type: "warning", code: "not-simulated", message })
    }
}
