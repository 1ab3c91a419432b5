import { setImmediate as letOthersRun } from "node:timers/promises"
import { GPIOPinState } from "rp2040js"
import { SimulatorError } from "../errors.js"
import type { InputChange } from "../simulator/inputs/input.js"
import { Timeline } from "../simulator/inputs/timeline.js"
import type { Action, ProgramEvent, RunRequest } from "../simulator/run/events.js"
import { BusyClock } from "./busy-clock.js"
import { type I2CDevice, spiLinkOf, wireI2C, wireSPI } from "./chip/buses.js"
import { Pico, type PicoOptions } from "./chip/pico.js"
import { Pins } from "./chip/pins.js"
import { PinInputs } from "./pin-inputs.js"
import { scriptedDevice } from "./scripted-device.js"

/** What differs between the two firmwares. */
export interface FirmwareHooks {
    /** For messages, such as "Espruino's firmware". */
    name: string
    /** Called after each millisecond. */
    poll?(): void
    /** Called when the core has begun to wait for an interrupt, and when it has woken. */
    onSleep(isAsleep: boolean): void
}

/** Both firmwares start their program well within this time of power-on. */
const BOOT_MS = 3000
const IDLE_EVENT_MS = 50
/** How long the host's other work, such as the live view and Ctrl-C, may have to wait. */
const HOST_SLICE_MS = 20
const NO_SPI_PINS = "an SPI port was written to that has no SCK and MOSI pins; check their numbers"

/** An emulated Pico whose wires report to the simulator, as a program's events. */
export class WiredPico {
    readonly pico: Pico
    readonly pins: Pins
    readonly pinInputs: PinInputs
    /** For the inputs that are not plain pins. */
    readonly timeline = new Timeline(input => this.emit({ type: "input", input }))
    /** Models of I2C devices, by address. One that the request names takes a model's place. */
    readonly devices = new Map<number, I2CDevice>()
    readonly busy = new BusyClock(() => this.pico.ms)
    /** Set this to end the run. */
    hasEnded = false
    private startedAt: number | undefined
    private readonly events: ProgramEvent[] = []
    /** Bytes on SPI, which make one event until something else happens. */
    private spi: { event: ProgramEvent; bytes: number[] } | undefined

    constructor(
        flash: Uint8Array,
        private readonly request: Omit<RunRequest, "file">,
        options?: PicoOptions,
    ) {
        this.pico = new Pico(flash, options)
        const { mcu } = this.pico
        this.pins = new Pins(mcu)
        this.pinInputs = new PinInputs(mcu, this.pins, input => this.emit({ type: "input", input }))
        this.schedule(request.inputs ?? [])
        for (const pin of mcu.gpio) {
            pin.addListener(state => {
                const high = state === GPIOPinState.High
                if (high || state === GPIOPinState.Low)
                    this.emit({ type: "pin", gpio: pin.index, high })
            })
        }
        this.wireBuses()
    }

    get hasStarted(): boolean {
        return this.startedAt !== undefined
    }

    /** The program's clock. */
    get time(): number {
        return this.pico.ms - (this.startedAt ?? this.pico.ms)
    }

    /** The firmware has begun to run the program. */
    start(): void {
        this.startedAt = this.pico.ms
        this.busy.reset()
    }

    emit(action: Action): void {
        this.flushSPI()
        this.events.push(this.stamp(action))
    }

    /** The events since the last call. */
    takeEvents(): ProgramEvent[] {
        this.flushSPI()
        return this.events.splice(0)
    }

    /** Gives the inputs their present values, and runs for a millisecond. */
    step(): void {
        this.timeline.advanceTo(this.time)
        this.pinInputs.advanceTo(this.time)
        this.pico.runUntil(this.pico.ms + 1)
    }

    /** rp2040js runs the PIOs on the host's timers, which would keep the process alive. */
    powerOff(): void {
        for (const pio of this.pico.mcu.pio) pio.stop()
    }

    /** Runs until the program ends, no faster than its events are taken. */
    async *run(firmware: FirmwareHooks, signal?: AbortSignal): AsyncGenerator<ProgramEvent> {
        this.pico.onSleep = isAsleep => {
            this.busy.beginStretch()
            firmware.onSleep(isAsleep)
        }
        let [idleAt, restedAt] = [0, performance.now()]
        try {
            while (!this.hasEnded) {
                this.step()
                firmware.poll?.()
                if (this.time >= idleAt + IDLE_EVENT_MS) {
                    idleAt = this.time
                    this.emit({ type: "idle" })
                    this.schedule(this.request.liveInputs?.(idleAt) ?? [])
                }
                yield* this.takeEvents()
                this.check(firmware)
                if (performance.now() < restedAt + HOST_SLICE_MS) continue
                await letOthersRun(undefined, { signal })
                restedAt = performance.now()
            }
        } finally {
            this.powerOff()
        }
    }

    private check({ name }: FirmwareHooks): void {
        const { fault, ms } = this.pico
        if (!this.hasStarted && (fault || ms > BOOT_MS)) {
            const file = this.request.firmware ?? "the firmware"
            throw new SimulatorError(
                `${file} did not start the program in the emulator; it must be ${name} for the Raspberry Pi Pico`,
            )
        }
        if (fault) {
            const seconds = (this.time / 1000).toFixed(2)
            throw new SimulatorError(`${name} stopped ${seconds} s into the program: ${fault}`)
        }
    }

    private schedule(changes: InputChange[]): void {
        this.timeline.schedule(changes)
        this.pinInputs.schedule(changes)
    }

    private stamp(action: Action): ProgramEvent {
        const { time, busy, hasStarted } = this
        return { ...action, time, isBusy: busy.isWorking, busyMs: hasStarted ? busy.ms : 0 }
    }

    private wireBuses(): void {
        const { mcu } = this.pico
        const { addresses, i2cReplies = [] } = this.request
        const scripted = new Map(
            addresses.map(address => [
                address,
                scriptedDevice(address, i2cReplies, () => this.time),
            ]),
        )
        const deviceAt = (address: number): I2CDevice | undefined =>
            scripted.get(address) ?? this.devices.get(address)
        wireI2C(mcu, deviceAt, ({ address, bytes, hz }) => {
            // As it boots, DeviceScript's firmware looks for sensors of its own.
            if (!this.hasStarted || this.devices.has(address)) return
            if (!deviceAt(address)) this.emit({ type: "i2cUnanswered", address })
            else if (bytes.length > 0) this.emit({ type: "i2c", address, bytes, hz })
        })
        wireSPI(mcu, (byte, port) => {
            this.busy.isWorking = true
            if (!this.spi) {
                const { hasPins, ...link } = spiLinkOf(mcu, port)
                if (!hasPins)
                    this.emit({ type: "warning", code: "spi-not-configured", message: NO_SPI_PINS })
                const event = this.stamp({
                    type: "spi",
                    ...link,
                    bytes: new Uint8Array(),
                    leavesTail: false,
                })
                this.spi = { event, bytes: [] }
            }
            this.spi.bytes.push(byte)
        })
    }

    private flushSPI(): void {
        if (!this.spi) return
        const { event, bytes } = this.spi
        this.events.push(Object.assign(event, { bytes: Uint8Array.from(bytes) }))
        this.spi = undefined
    }
}
