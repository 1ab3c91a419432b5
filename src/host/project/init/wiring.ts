import type { Starter } from "./starter.js"

/** What modules have printed beside each pin. */
const LABELS: Record<string, string> = {
    sda: "SDA",
    scl: "SCL or SCK",
    sck: "SCK, SCL or CLK",
    mosi: "MOSI, SDA or DIN",
    cs: "CS",
    dc: "DC, A0 or RS",
    reset: "RESET, RES or RST",
}

/** A Markdown table that reads as well in a terminal. */
export function wiringTable({ board, panel, driver }: Starter): string {
    const prefix = board.devicescript.pinPrefix === "GP" ? "GP" : "GPIO"
    const rows = [
        [`${driver} module`, board.title],
        ["GND", "GND"],
        ["VCC or VDD", "3.3 V"],
        ...Object.entries(panel.hasI2C ? board.i2c : board.spi).map(([wire, gpio]) => [
            LABELS[wire],
            `${prefix}${gpio}`,
        ]),
        ...(panel.hasI2C ? [] : [["BL, BLK or LED", "3.3 V"]]),
    ]
    const widths = [0, 1].map(column => Math.max(...rows.map(row => row[column].length)))
    rows.splice(
        1,
        0,
        widths.map(width => "-".repeat(width)),
    )
    return rows
        .map(row => `| ${row.map((cell, column) => cell.padEnd(widths[column])).join(" | ")} |`)
        .join("\n")
}

export function wiringText(starter: Starter): string {
    const notes = [
        "Go by the names on the module: the order of its pins varies, also of GND and VCC.",
    ]
    if (!starter.panel.hasI2C)
        notes.push("Some modules want a resistor in the backlight's wire; see the seller's page.")
    if (starter.panel.chip === "st7789")
        notes.push("If the module has no CS pin, take `cs` out of the program.")
    return `# Wiring\n\n${wiringTable(starter)}\n\n${notes.map(note => `- ${note}\n`).join("")}`
}
