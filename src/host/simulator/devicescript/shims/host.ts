import * as ds from "@devicescript/core"
import type { Image } from "@devicescript/graphics"

/** The members of `@devicescript/core` that the shims use or replace, most of them undeclared there. */
interface Natives {
    _twinMessage(topic: string, data: Buffer | string): Buffer
    _dcfgString(key: string): string
    _allocRole(serviceClass: number, name?: string): ds.Role
    _i2cTransaction(address: number, sent?: Buffer, received?: Buffer): number
    spiConfigure(miso: number, mosi: number, sck: number, mode: number, hz: number): void
    spiXfer(sent: Buffer | undefined, received: Buffer): Promise<void>
    spiSendImage(image: Image, palette: Buffer, flags: number): Promise<void>
    _socketOpen(host: string, port: number): number
    gpio(gpio: number): object
    /** Ours: what `_dcfgString("archId")` gives. */
    _archId: string
    /** Ours: see display/observer.ts. */
    _observeDisplay(driver: never, event: number): void
}

export const firmware = ds as unknown as Natives

/** Where in a message the host writes its answer. */
const ANSWER_OFFSET = 8

/** Sends a message that ../messages.ts reads. The host answers at once, without a yield. */
export function ask(topic: string, data?: Buffer | string): number {
    return firmware._twinMessage(topic, data ?? "").getAt(ANSWER_OFFSET, "f64")
}
