// An energy display on an ESP32-C3 and an ST7735. Its servers are named in .env.defaults.
// The MQTT topics power/solar and power/home carry watts, and the weather is JSON such as
// { "celsius": 18.5, "sky": "rain" }, where the sky is "sun", "cloud" or "rain".

import { millis, sleep } from "@devicescript/core"
import { fetch, MQTTClient, MQTTState } from "@devicescript/net"
import { readSetting } from "@devicescript/settings"
import { pins } from "@dsboard/esp32c3_supermini"
import { formatNumber, type Icon, PrebuiltGauge, ST7735, spiBus } from "midpoint-display"
import { cloud } from "./generated/cloud.js"
import { home } from "./generated/home.js"
import { large } from "./generated/large.js"
import { rain } from "./generated/rain.js"
import { small } from "./generated/small.js"
import { solar } from "./generated/solar.js"
import { sun } from "./generated/sun.js"

// DeviceScript cannot shorten { sun: sun } for a name that is imported.
const SKIES: Record<string, Icon> = { sun: sun, cloud: cloud, rain: rain }
const TIMEOUT_MS = 5000
const RETRY_MS = 10_000

const display = new ST7735(
    spiBus({ sck: pins.P4, mosi: pins.P5, cs: pins.P3, dc: pins.P1, reset: pins.P10 }),
    { rotation: 90 },
)
// The gauges take 12 palette entries, and red takes the last 3.
const solarGauge = new PrebuiltGauge(display, solar, { x: 2, y: 48 })
const homeGauge = new PrebuiltGauge(display, home, { x: 82, y: 48 })
const white = display.ink(0xffffff)
const red = display.ink(0xf87171)

let celsius = NaN
let sky: Icon | undefined
let kilowatts: Record<string, number> = {}
let isOnline = false

async function draw(): Promise<void> {
    // The gauges come first, so that the icon finds their colours in the palette and shares them.
    await solarGauge.draw(kilowatts["power/solar"])
    await homeGauge.draw(kilowatts["power/home"])
    display.fillRect(0, 0, 160, 48, 0)
    if (sky) display.drawIcon(sky, 6, 6)
    display.drawText(`${formatNumber(celsius)}°`, 44, 14, white, { font: large })
    if (!isOnline) display.drawText("Offline", 154, 17, red, { font: small, align: "right" })
    await display.show()
}

let isFetching = false
async function fetchWeather(): Promise<void> {
    try {
        const response = await fetch(await readSetting<string>("WEATHER_URL"))
        const weather = await response.json()
        celsius = parseFloat(weather.celsius)
        sky = SKIES[weather.sky]
    } catch {
        celsius = NaN
        sky = undefined
    }
    isFetching = false
}

const mqtt = new MQTTClient({
    host: await readSetting<string>("MQTT_HOST"),
    port: await readSetting<number>("MQTT_PORT"),
    proto: "tcp",
    timeout: TIMEOUT_MS,
})
function goOffline(): void {
    isOnline = false
    kilowatts = {}
}
mqtt.onerror.subscribe(goOffline)
mqtt.onclose.subscribe(goOffline)
await mqtt.subscribe("power/#", message => {
    kilowatts[message.topic] = parseFloat(message.content.toString()) / 1000
})

async function waitWhile(isTrue: () => boolean, ms: number): Promise<void> {
    const end = millis() + ms
    while (isTrue() && millis() < end) await sleep(100)
}

await display.init()
setInterval(draw, 250)
// A board has only one socket, so the weather and the broker take turns.
while (true) {
    // fetch has no timeout, so it gets its own fiber. If it hangs, MQTT takes its socket away.
    isFetching = true
    fetchWeather.start()
    await waitWhile(() => isFetching, TIMEOUT_MS)

    await mqtt.start()
    if (mqtt.readyState === MQTTState.Connected) isOnline = true
    else goOffline()
    await waitWhile(() => isOnline, 1000 * (await readSetting<number>("WEATHER_SECS")))
    await mqtt.stop()
    if (!isOnline) await sleep(RETRY_MS)
}
