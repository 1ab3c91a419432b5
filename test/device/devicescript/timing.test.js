// The rules that keep the real firmware running, held in the VM. There, time stands still while a
// program computes, so these look at the order of sleeps; bench/pico/ counts the alarms themselves.

import assert from "node:assert/strict"
import { test } from "node:test"
import { assertLit, definitions } from "../../support/definitions.js"
import { runSource } from "../../support/programs.js"

/**
 * Watches the driver's sleeps; the simulator's own take fractions. `stale` counts those that could
 * be overdue: too short, or not just after a sleep(0). `longest` is the most time between moments
 * at which all `fibers` are asleep, which is when the firmware's main loop runs.
 */
const WATCH = `const native = ds as any, sleep = native.sleep, write = native._i2cTransaction
    let isFresh = false, stale = 0, timed = 0, fibers = 1, asleep = 0, lastTurn = 0, longest = 0
    native._i2cTransaction = (address: number, bytes: Buffer) => { isFresh = false; return write(address, bytes) }
    native.sleep = async (ms: number) => {
        const isTimed = ms > 0 && ms === (ms | 0)
        if (isTimed) {
            timed++
            if (!isFresh || ms < 2) stale++
            if (++asleep === fibers) lastTurn = ds.millis()
        }
        longest = Math.max(longest, ds.millis() - lastTurn)
        await sleep(ms)
        if (isTimed) asleep--
        isFresh = ms === 0
    }
    async function animate(d: any, frames: number, step: number) {
        await d.init()
        for (let i = 0; i < frames; i++) { d.clear(); d.fillCircle(10 + step * (i % 50), 10, 8); isFresh = false; await d.show() }
    }`

const PICO = `import { pins } from "@dsboard/pico"
    import { configureHardware } from "@devicescript/servers"
    configureHardware({ i2c: { pinSDA: pins.GP4, pinSCL: pins.GP5, kHz: 400 } })
    function wires(hz?: number) { return spiBus({ sck: pins.GP2, mosi: pins.GP3, dc: pins.GP6, cs: pins.GP7, reset: pins.GP8, hz }) }`

test("no sleep of a driver can be overdue, and two I2C loops let the main loop run", async () => {
    const { output } = await runSource(
        `${PICO}\n${WATCH}
        for (const step of [2, 0]) {
            await animate(new SSD1306(i2cBus()), 40, step)
            for (const hz of [500000, undefined]) {
                await animate(new SSD1306(wires(hz)), 10, step)
                const tft = new ST7735(wires(hz), { width: 32, height: 32 })
                await animate(tft, 10, step)
                await tft.sleep(); await tft.wake(); await tft.refresh()
            }
        }
        console.log(stale, timed > 20)
        fibers = 2
        longest = 0
        lastTurn = ds.millis()
        animate.start(new SSD1306(i2cBus({ address: 0x3d })), 10000, 2)
        await animate(new SSD1306(i2cBus({ address: 0x3c })), 100, 2)
        console.log(longest)
        ds.restart()`,
        { seconds: 60 },
    )
    assert.equal(output[0], "0 true")
    assert.ok(Number(output[1]) > 50 && Number(output[1]) <= 300, `${output[1]} ms`)
})

test("a loop with no sleep rests often enough for an encoder, and only in a program with inputs", async () => {
    const longestWait = async (inputs, loop) => {
        const { output } = await runSource(`${PICO}\n${inputs}\n${WATCH}
            const d = new SSD1306(i2cBus())
            await animate(d, 2, 2)
            longest = 0
            lastTurn = ds.millis()
            ${loop}
            console.log(longest)
            ds.restart()`)
        return Number(output[0])
    }
    const button =
        'import { startButton } from "@devicescript/servers"; startButton({ pin: pins.GP10 })'
    const ball =
        "for (let x = 0; x < 100; x++) { d.clear(); d.drawCircle(x, 30, 8); await d.show() }"
    // Time passes in the VM only on a bus.
    const drawing =
        "for (let i = 0; i < 100; i++) { for (let n = 0; n < 20; n++) write(0x3c, hex`00 e3 e3`); await d.yield() }"
    for (const loop of [ball, drawing]) {
        const [withInputs, without] = [await longestWait(button, loop), await longestWait("", loop)]
        assert.ok(withInputs < 25 && without > 90 && without < 120, `${withInputs}, ${without} ms`)
    }
    // A menu's whole frame takes 25 ms by itself, so there must be a rest within it.
    const menu = "for (let i = 0; i < 10; i++) { d.clear(i & 1); await d.show() }"
    const wait = await longestWait(button, menu)
    assert.ok(wait < 20, `${wait} ms`)
})

test("timed sleeps are rare, and only a Pico with a slow clock waits for SPI's last bytes", async () => {
    const { output } = await runSource(`${WATCH}
        const setting = native._dcfgString
        async function count(board: string, bus: any, step: number) {
            native._dcfgString = (key: string) => key === "archId" ? board : setting(key)
            const d = new SSD1306(bus)
            await d.init()
            const start = ds.millis()
            timed = 0
            for (let i = 0; i < 120; i++) { d.image.fillRect(i * step, 0, 1, 1, 1); await d.show() }
            console.log(timed, ds.millis() - start)
        }
        await count("esp32", spi({ hz: 500000 }), 1)
        await count("rp2040", spi(), 1)
        await count("rp2040", spi({ hz: 500000 }), 1)
        await count("rp2040", spi(), 0)
        await count("rp2040", i2cBus(), 0)`)
    const [esp32, quick, slow, ...still] = output.map(line => line.split(" ").map(Number))
    assert.deepEqual([esp32[0], quick[0], slow[0]], [0, 0, 0])
    // Two waits a frame, of more than a millisecond each.
    assert.ok(slow[1] > esp32[1] + 200, `${output}`)
    for (const [timed] of still) assert.ok(timed >= 1 && timed <= 2, `${output}`)
})

test("calls of show() that nobody waits for share frames, and do not pile up", async () => {
    const { output, frames, picture } = await runSource(
        `const d = new ST7735(spi())
        let waiting = 0, most = 0
        async function show() { most = Math.max(most, ++waiting); await d.show(); waiting-- }
        await d.init()
        for (let i = 0; i < 400; i++) {
            d.clear(i & 1); d.fillCircle(i % 100, 80, 30, 2)
            show.start()
            await ds.sleep(5)
        }
        d.clear(); d.fillCircle(64, 80, 30)
        await d.show()
        await ds.sleep(5)
        console.log(most, waiting)`,
    )
    const [most, waiting] = output[0].split(" ").map(Number)
    // A whole frame takes 24 ms, and a call waits for two at most.
    assert.ok(most >= 5 && most <= 12, `${most} calls waited`)
    assert.equal(waiting, 0)
    assert.ok(frames.length < 200, `${frames.length} frames`)
    assertLit(picture, definitions.fillCircle(64, 80, 30))
})

test("yield() renews the opcode budget", async () => {
    const { output } = await runSource(`const d = new SSD1306(i2cBus())
        let count = 0
        for (let step = 0; step < 20; step++) {
            for (let i = 0; i < 2000; i++) count++
            await d.yield()
        }
        console.log(count)
        await d.init()
        await d.show()`)
    assert.deepEqual(output, ["40000"])
})
