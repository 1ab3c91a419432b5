import { type Board, loadToolchain } from "./toolchain.js"

export interface I2CSetup {
    hz: number
    /** Why I2C would not work on the board, with the cure. */
    fault?: string
}

/** Begins the hardware settings in bytecode. */
const SETTINGS_MAGIC = "444346470a9bb4ca"

/** From `configureHardware`, which the compiler stores in the bytecode, or else from the board. */
export function readI2CSetup(binary: Uint8Array, board: Board | undefined): I2CSetup {
    const start = Buffer.from(binary).lastIndexOf(SETTINGS_MAGIC, undefined, "hex")
    const { settings } = loadToolchain().compiler.decodeDcfg(binary.slice(start))
    const hz = 1000 * Number(settings["i2c.kHz"] ?? board?.i2c?.kHz ?? 100)
    if (!board) return { hz }
    const [sda, scl] = [settings["i2c.pinSDA"], settings["i2c.pinSCL"]].map(pin =>
        Number(board.pins?.[pin] ?? pin),
    )
    if (Number.isNaN(sda)) {
        return board.i2c
            ? { hz }
            : {
                  hz,
                  fault: "it has no I2C pins until configureHardware({ i2c: { pinSDA, pinSCL } }) names them",
              }
    }
    // On an RP2040, bit 0 of a GPIO number picks SDA or SCL, and bit 1 the port.
    if (board.archId.startsWith("rp2040") && ((sda & 1) !== 0 || (scl & 3) !== (sda & 3) + 1)) {
        return {
            hz,
            fault: `the RP2040 has no I2C on SDA GP${sda} with SCL GP${scl}; use a pair such as GP4 and GP5`,
        }
    }
    return { hz }
}
