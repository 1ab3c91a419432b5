// A 128x64 SSD1306 on I2C, on an ESP32 DevKitC with Espruino.

const m = require("midpoint-display")

I2C1.setup({ sda: D21, scl: D22, bitrate: 400000 })

const display = new m.SSD1306(m.i2cBus({ i2c: I2C1 }))
display.init().then(() => {
    display.drawCircle(64, 32, 30)
    display.fillArc(64, 32, 20, 26, -90, 180)
    display.image.drawString("75%", 59, 30)
    return display.show()
})
