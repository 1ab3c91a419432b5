import * as ds from "@devicescript/core"

/** The members of `@devicescript/core` that the shims use or replace, most of them undeclared there. */
interface Natives {
    _twinMessage(topic: string, data: string): Buffer
    _dcfgString(key: string): string
    _i2cTransaction(address: number, sent?: Buffer, received?: Buffer): number
    spiConfigure(miso: number, mosi: number, sck: number, mode: number, hz: number): void
    spiXfer(sent: Buffer | undefined, received?: Buffer): Promise<void>
    spiSendImage(image: object, palette: Buffer, flags: number): Promise<void>
    gpio(gpio: number): object
    /** Ours: what `_dcfgString("archId")` gives. */
    _archId: string
    /** Ours: see display/observer.ts. */
    _observeDisplay(driver: never, event: number): void
}

export const firmware = ds as unknown as Natives

/**
 * Calls the method of ../virtual-board.ts that `topic` names, which answers at once, without a yield.
 * The host reads the arguments out of this call's frame, and writes its answer into the message.
 */
export function ask(topic: string, _first?: unknown, _second?: unknown, _third?: unknown): number {
    return firmware._twinMessage(topic, "").getAt(8, "f64")
}
