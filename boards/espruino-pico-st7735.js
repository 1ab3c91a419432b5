// A 128x160 ST7735 on SPI, on a Raspberry Pi Pico with Espruino.

const m = require("midpoint-display")

SPI1.setup({ sck: D18, mosi: D19, baud: 14000000 })

const display = new m.ST7735(m.spiBus({ spi: SPI1, cs: D17, dc: D20, reset: D21 }))
display.init().then(() => {
    display.drawCircle(64, 80, 60)
    display.fillArc(64, 80, 44, 54, -90, 180, 7)
    display.fillCircle(64, 80, 30, 2)
    return display.show()
})
