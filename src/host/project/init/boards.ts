// The boards that `midpoint init` knows, and a display's pins on each. Tests hold the programs in
// boards/ and the tables in docs/boards.md to this one.

import { ESP32_S2_HEAP_BYTES, HEAP_BYTES } from "../../../device/display/memory.js"
import { CommandError } from "../../errors.js"

export const RUNTIMES = ["devicescript", "espruino"] as const
export type Runtime = (typeof RUNTIMES)[number]

export interface Board {
    /** What `--board` takes. */
    name: string
    title: string
    /** GPIO numbers. */
    i2c: { sda: number; scl: number }
    spi: { sck: number; mosi: number; cs: number; dc: number; reset: number }
    devicescript: { id: string; pinPrefix: string; heap: number }
    /** A build for at most 8,191 variables packs each into 13 bytes. The ESP32's is for 16,383. */
    espruino?: { id: string; spi: string; variables: number; variableBytes: number }
}

const PICO_PINS = {
    i2c: { sda: 4, scl: 5 },
    spi: { sck: 18, mosi: 19, cs: 17, dc: 20, reset: 21 },
}
const ESP32_S_PINS = {
    i2c: { sda: 8, scl: 9 },
    spi: { sck: 12, mosi: 11, cs: 10, dc: 14, reset: 21 },
}

export const BOARDS: Board[] = [
    {
        name: "pico",
        title: "Raspberry Pi Pico",
        ...PICO_PINS,
        devicescript: { id: "pico", pinPrefix: "GP", heap: HEAP_BYTES },
        espruino: { id: "RP2040_PICO", spi: "SPI1", variables: 12_000, variableBytes: 14 },
    },
    {
        name: "pico_w",
        title: "Raspberry Pi Pico W",
        ...PICO_PINS,
        devicescript: { id: "pico_w", pinPrefix: "GP", heap: HEAP_BYTES },
    },
    {
        name: "esp32",
        title: "ESP32 DevKitC",
        i2c: { sda: 21, scl: 22 },
        spi: { sck: 18, mosi: 23, cs: 25, dc: 26, reset: 27 },
        devicescript: { id: "esp32_devkit_c", pinPrefix: "P", heap: HEAP_BYTES },
        espruino: { id: "ESP32", spi: "SPI2", variables: 2800, variableBytes: 14 },
    },
    {
        name: "esp32c3",
        title: "ESP32-C3 SuperMini",
        i2c: { sda: 4, scl: 5 },
        spi: { sck: 4, mosi: 5, cs: 3, dc: 1, reset: 10 },
        devicescript: { id: "esp32c3_supermini", pinPrefix: "P", heap: HEAP_BYTES },
        espruino: { id: "ESP32C3_IDF4", spi: "SPI1", variables: 4095, variableBytes: 13 },
    },
    {
        name: "esp32s2",
        title: "ESP32-S2",
        ...ESP32_S_PINS,
        devicescript: { id: "esp32s2_bare", pinPrefix: "P", heap: ESP32_S2_HEAP_BYTES },
    },
    {
        name: "esp32s3",
        title: "ESP32-S3 DevKitM",
        ...ESP32_S_PINS,
        devicescript: { id: "esp32s3_devkit_m", pinPrefix: "P", heap: HEAP_BYTES },
    },
]

export function boardNames(boards = BOARDS): string {
    return boards.map(board => board.name).join(", ")
}

/** By our name or by either runtime's, in any case, with or without - and _. */
export function findBoard(name: string): Board {
    const plain = (text = ""): string => text.toLowerCase().replace(/[-_]/g, "")
    const board = BOARDS.find(({ name: own, devicescript, espruino }) =>
        [own, devicescript.id, espruino?.id].some(known => known && plain(known) === plain(name)),
    )
    if (board) return board
    throw new CommandError(
        `unknown board "${name}"; use one of: ${boardNames()}. For another, start from the nearest and change its name and pins`,
    )
}
