// What sets each TFT controller apart. Their behaviour is in tft.ts.

import type { ChipFacts } from "./chip.js"

export interface TftCommand {
    /** The model acts on a command by its name. */
    name: string
    /** The most arguments that it takes. */
    args: number
}

/** The milliseconds that must pass before any command, and before those that need longer. */
export type Delay = { any: number } & Record<string, number>

export interface TftFacts extends ChipFacts {
    family: "tft"
    commands: Map<number, TftCommand>
    /** Whether MADCTL C0 is upright, and not 00. */
    upsideDown: boolean
    /** By the name of the command that starts each. */
    delays: Record<string, Delay>
    /** After the reset pin, by the state that the chip was in. */
    resetDelays: { asleep: Delay; awake: Delay }
    /** Commands that a driver should not send, and why. */
    risky?: Record<string, string>
    /** The opcodes that must be written, after FE and EF have unlocked them, for a good picture. */
    vendorStartUp?: number[]
    /** Whether x is mirrored until DISCTRL says otherwise. */
    startsMirrored?: boolean
}

/** Reads a list of "opcode name arguments". */
function commands(list: string): Map<number, TftCommand> {
    const entries = list.split(/,\s+/).map(entry => entry.split(" "))
    return new Map(
        entries.map(([opcode, name, args]) => [
            Number.parseInt(opcode, 16),
            { name, args: Number(args) },
        ]),
    )
}

const COMMON = `00 NOP 0, 01 SWRESET 0, 04 RDDID 0, 09 RDDST 0, 0A RDDPM 0, 0B RDDMADCTL 0,
    0C RDDCOLMOD 0, 0D RDDIM 0, 0E RDDSM 0, 0F RDDSDR 0, 10 SLPIN 0, 11 SLPOUT 0, 12 PTLON 0,
    13 NORON 0, 20 INVOFF 0, 21 INVON 0, 26 GAMSET 1, 28 DISPOFF 0, 29 DISPON 0, 2A CASET 4,
    2B RASET 4, 2C RAMWR 0, 2E RAMRD 0, 30 PTLAR 4, 33 SCRLAR 6, 34 TEOFF 0, 35 TEON 1, 36 MADCTL 1,
    37 VSCSAD 2, 38 IDMOFF 0, 39 IDMON 0, 3A COLMOD 1, DA RDID1 0, DB RDID2 0, DC RDID3 0`

/** The later chips' further commands of the MIPI display command set. */
const LATER = "3C WRMEMC 0, 44 STE 2, 45 GSCAN 0, 51 WRDISBV 1, 53 WRCTRLD 1"

const LONG: Delay = { any: 120, SLPOUT: 120 }

/** The delays are the datasheet's. F0 and F6 are not in it, but many module makers' drivers send them. */
export const st7735: TftFacts = {
    family: "tft",
    called: "an ST7735",
    columns: 132,
    rows: 162,
    maxSpiHz: 1e9 / 66,
    commands: commands(`${COMMON}, 2D RGBSET 128, B1 FRMCTR1 3, B2 FRMCTR2 3, B3 FRMCTR3 6,
        B4 INVCTR 1, B6 DISSET5 2, C0 PWCTR1 3, C1 PWCTR2 1, C2 PWCTR3 2, C3 PWCTR4 2, C4 PWCTR5 2,
        C5 VMCTR1 1, C7 VMOFCTR 1, D1 WRID2 1, D2 WRID3 1, D9 NVFCTR1 1, DE NVFCTR2 2, DF NVFCTR3 2,
        E0 GMCTRP1 16, E1 GMCTRN1 16, F0 vendor 1, F6 vendor 1, FC GCV 1`),
    upsideDown: true,
    delays: { SWRESET: LONG, SLPIN: LONG, SLPOUT: LONG },
    resetDelays: { asleep: { any: 5, SLPOUT: 120 }, awake: LONG },
}

/**
 * With no datasheet at hand, the delays after a reset are the shortest that a shipping driver keeps
 * to, which are Espressif's. Arduino_GFX sends B4 and TFT_eSPI B6, as they do to an ST7735.
 */
export const st7789: TftFacts = {
    family: "tft",
    called: "an ST7789",
    columns: 240,
    rows: 320,
    maxSpiHz: 62_500_000,
    modeWithoutCS: 3,
    commands: commands(`${COMMON}, ${LATER}, 3E RDMEMC 0, 52 RDDISBV 0, 54 RDCTRLD 0, 55 WRCACE 1,
        56 RDCABC 0, 5E WRCABCMB 1, 5F RDCABCMB 0, 68 RDABCSDR 0, B0 RAMCTRL 2, B1 RGBCTRL 3,
        B2 PORCTRL 5, B3 FRCTRL1 3, B4 vendor 1, B5 PARCTRL 1, B6 vendor 2, B7 GCTRL 1, B8 GTADJ 4,
        BA DGMEN 1, BB VCOMS 1, BC POWSAVE 1, BD DLPOFFSAVE 1, C0 LCMCTRL 1, C1 IDSET 3,
        C2 VDVVRHEN 2, C3 VRHS 1, C4 VDVS 1, C5 VCMOFSET 1, C6 FRCTRL2 1, C7 CABCCTRL 1,
        C8 REGSEL1 1, CA REGSEL2 1, CC PWMFRSEL 1, D0 PWCTRL1 2, D2 VAPVANEN 1, D6 GATESEL 1,
        DF CMD2EN 4, E0 PVGAMCTRL 14, E1 NVGAMCTRL 14, E2 DGMLUTR 64, E3 DGMLUTB 64, E4 GATECTRL 3,
        E7 SPI2EN 1, E8 PWCTRL2 1, E9 EQCTRL 3, EC PROMCTRL 1, FA PROMEN 4, FC NVMSET 2,
        FE PROMACT 2`),
    upsideDown: false,
    delays: {
        SWRESET: { any: 5, SLPOUT: 20 },
        SLPIN: { any: 5, SLPOUT: 120 },
        SLPOUT: { any: 5, SLPIN: 120 },
    },
    resetDelays: { asleep: { any: 5, SLPOUT: 10 }, awake: { any: 10 } },
}

/** The writes that all shipping drivers agree on. Most are undocumented. */
const GC9A01_START_UP = `EB vendor 1, 84 vendor 1, 85 vendor 1, 86 vendor 1, 87 vendor 1,
    88 vendor 1, 89 vendor 1, 8A vendor 1, 8B vendor 1, 8C vendor 1, 8D vendor 1, 8E vendor 1,
    8F vendor 1, 90 vendor 4, BE vendor 1, FF vendor 3,
    C3 vendor 1, C4 vendor 1, C9 vendor 1, E1 vendor 2, DF vendor 3, F0 vendor 6, F1 vendor 6,
    F2 vendor 6, F3 vendor 6, ED vendor 2, AE vendor 1, CD vendor 1, E8 vendor 1, 62 vendor 12,
    63 vendor 12, 64 vendor 7, 66 vendor 10, 67 vendor 10, 74 vendor 7, 98 vendor 2`

/** Adafruit's driver leaves out 70. Espressif's has 60, 61 and 99 in place of B6, BC and BD. */
const GC9A01_OPTIONAL = `60 vendor 8, 61 vendor 8, 70 vendor 9, 99 vendor 2, B6 DISCTRL 2, BC vendor 1,
    BD vendor 1`

/** With no datasheet at hand, the clock and the delays are the limits that shipping drivers keep to. */
export const gc9a01: TftFacts = {
    family: "tft",
    called: "a GC9A01",
    columns: 240,
    rows: 240,
    maxSpiHz: 40_000_000,
    commands: commands(`${COMMON}, ${LATER}, FE UNLOCK1 0, EF UNLOCK2 0, A7 PWCTR7 1,
        B0 RGBCTRL 1, B5 PORCTRL 3, BA TECTRL 2, C1 PWCTR1 1, E9 SPI2DATA 1, EC PUMPFREQ 3,
        F6 IFCTRL 1, ${GC9A01_START_UP}, ${GC9A01_OPTIONAL}`),
    upsideDown: false,
    delays: { SWRESET: { any: 20 }, SLPIN: LONG, SLPOUT: { any: 100 } },
    resetDelays: { asleep: { any: 5, SLPOUT: 10 }, awake: { any: 10 } },
    risky: { NOP: "is reported to upset a GC9A01; leave it out" },
    // Espressif's driver sends no DISCTRL, and its boards undo a mirrored picture with MADCTL.
    startsMirrored: true,
    vendorStartUp: [...commands(GC9A01_START_UP).keys()],
}
