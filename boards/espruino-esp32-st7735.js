// A 128x160 ST7735 on SPI, on an ESP32 DevKitC with Espruino.

const m = require("midpoint-display")

SPI2.setup({ sck: D18, mosi: D23, baud: 14000000 })

const display = new m.ST7735(m.spiBus({ spi: SPI2, cs: D25, dc: D26, reset: D27 }))
display.init().then(() => {
    display.drawCircle(64, 80, 60)
    display.fillArc(64, 80, 44, 54, -90, 180, 7)
    display.fillCircle(64, 80, 30, 2)
    return display.show()
})
