import assert from "node:assert/strict"
import { once } from "node:events"
import { existsSync, readdirSync, readFileSync, utimesSync } from "node:fs"
import { createServer } from "node:http"
import { join } from "node:path"
import { test } from "node:test"
import { bundle } from "../../../dist/host/firmware/bundle.js"
import { programStore } from "../../../dist/host/firmware/program-store.js"
import { inFolder } from "../../support/commands.js"
import { entriesOf, FAULTY_ROUTINE, loadUF2, uf2With } from "../../support/firmware.js"
import { folderWith } from "../../support/programs.js"

const CACHE = ".devicescript/cache"
const PICO = `${CACHE}/devicescript-rp2040-pico.uf2`
const C3 = `${CACHE}/devicescript-esp32c3-esp32c3_supermini-0x0.bin`
const FIRMWARE = uf2With(FAULTY_ROUTINE, "\0v2.16.1\0")
const PROGRAM = { "a.ts": 'console.log("marker text")' }
const [PICO_DESCRIPTION, PICO_STORE] = [0xdc000, 0xe0000]

/** Gives the bundle, or its error's message. It must print nothing. */
async function bundleIn(folder, options) {
    let result
    const { printed, error } = await inFolder(folder, async () => {
        result = await bundle({ board: "pico", program: "a.ts", ...options })
    })
    assert.equal(printed, "")
    return error?.message ?? result
}

/** A project with a board of its own, called "mine". */
function withBoard(fields, files) {
    const board = { devName: "My own board", productId: "0x3f6e1f0d", archId: "rp2040", ...fields }
    return folderWith({ ...PROGRAM, "boards/mine.board.json": JSON.stringify(board), ...files })
}

/** A project whose board's firmware comes from a server on this machine. */
async function served(t, answer) {
    const requests = []
    const server = createServer((request, response) => {
        requests.push(request.url)
        answer(response, request.url)
    }).listen(0, "127.0.0.1")
    await once(server, "listening")
    t.after(() => server.close().closeAllConnections())
    const url = `http://127.0.0.1:${server.address().port}/latest/mine.uf2`
    return { folder: withBoard({ $fwUrl: url }), url, requests, server }
}

test("the store is what DeviceScript's own VM makes of the same program", () => {
    // From a `devs bundle` for a Pico and for an ESP32: the header and the program's entry.
    const key = "2a70726f670000000000000000000000"
    for (const [sectors, sizes, place] of [
        [32, "20000200", "00400000"],
        [64, "40000400", "00800000"],
    ]) {
        const store = programStore(sectors, Buffer.from("foobar"))
        assert.equal(
            store.toString("hex", 0, 49),
            `465354520aeaec6b0100000000100000${sizes}00000000${key}${place}86000000ff`,
        )
        // FNV-1a's published value for "foobar" is bf9cf968.
        assert.equal(
            entriesOf(store)["*prog"].toString("hex"),
            `53bd8a8d060000002b4b7cb268f99cbf${"00".repeat(112)}666f6f626172`,
        )
    }
})

test("a program or settings that do not fit the store are refused", () => {
    const room = 28 * 4096 - 128
    assert.equal(programStore(32, Buffer.alloc(room)).length, 32 * 4096)
    assert.throws(() => programStore(32, Buffer.alloc(room + 32)), /has room for 114560$/)
    const settings = { A: Buffer.alloc(5000), B: Buffer.alloc(5000) }
    assert.throws(() => programStore(32, Buffer.alloc(32), settings), /no room .* setting B$/)
})

test("saved firmware serves at any age, is left as it is, and gets program and settings", async () => {
    const folder = folderWith({
        ...PROGRAM,
        [PICO]: FIRMWARE,
        ".env.defaults": "LIMIT=5\nROOM=hall\n",
        ".env.local": "LIMIT=7\nWIFI_PWD=secret\n",
    })
    utimesSync(join(folder, PICO), 0, 0)
    const { bytes, timer } = await bundleIn(folder, { onDownload: assert.fail })
    assert.equal(timer, "patched")
    assert.deepEqual(readFileSync(join(folder, PICO)), FIRMWARE)
    const { "*prog": program, ...settings } = entriesOf(loadUF2(bytes).subarray(PICO_STORE))
    assert.ok(program.includes("marker text"))
    assert.deepEqual(settings, { ":LIMIT": Buffer.from("7"), ":ROOM": Buffer.from('"hall"') })

    // The boot ROM wants numbered blocks, in whole sectors.
    for (let index = 0; index < bytes.length / 512; index++) {
        const [address, , number, count] = [12, 16, 20, 24].map(at =>
            bytes.readUInt32LE(512 * index + at),
        )
        assert.deepEqual(
            [address % 4096, number, count],
            [(index % 16) * 256, index, bytes.length / 512],
        )
    }

    const stock = await bundleIn(folder, { program: program.subarray(128), stockFirmware: true })
    assert.equal(stock.timer, undefined)
    assert.deepEqual(loadUF2(stock.bytes).subarray(0, 4096), loadUF2(FIRMWARE).subarray(0, 4096))
    assert.deepEqual(entriesOf(loadUF2(stock.bytes).subarray(PICO_STORE)), { "*prog": program })
})

test("a Pico W is patched too, and an ESP32's file runs from its address to the program's end", async () => {
    const folder = folderWith({
        ...PROGRAM,
        [`${CACHE}/devicescript-rp2040w-pico_w.uf2`]: FIRMWARE,
        [`${CACHE}/devicescript-esp32-esp32_devkit_c-0x1000.bin`]: "firmware",
    })
    assert.equal((await bundleIn(folder, { board: "pico_w" })).timer, "patched")
    const { bytes, address, timer } = await bundleIn(folder, { board: "esp32_devkit_c" })
    assert.deepEqual([address, timer], [0x1000, undefined])
    assert.equal(bytes.toString("latin1", 0, 9), "firmware\xff")
    assert.equal(bytes.length % 4096, 0)
    assert.ok(entriesOf(bytes.subarray(0x1c0000 - 0x1000))["*prog"].includes("marker text"))
})

test("a board of one's own gets its description, in place of the stock one", async () => {
    const stockBoard = Buffer.concat([
        Buffer.alloc(PICO_DESCRIPTION),
        Buffer.from("DCFG of a Pico"),
    ])
    const folder = withBoard({}, { [PICO]: uf2With(stockBoard) })
    const description = async board =>
        loadUF2((await bundleIn(folder, { board })).bytes).subarray(PICO_DESCRIPTION, PICO_STORE)
    assert.ok((await description("mine")).includes("My own board"))
    assert.ok((await description("pico")).includes("DCFG of a Pico"))
    assert.equal(await bundleIn(folder, { board: "nano" }), '"nano" is no DeviceScript board')
})

test("a given .uf2 or .bin takes the place of the download", async () => {
    const folder = folderWith({ ...PROGRAM, "a.uf2": FIRMWARE, "a.BIN": FAULTY_ROUTINE })
    for (const firmwareFile of ["a.uf2", "a.BIN"]) {
        const { bytes, timer } = await bundleIn(folder, { firmwareFile })
        assert.equal(timer, "patched")
        assert.ok(loadUF2(bytes).includes("Raspberry Pi Pico", PICO_DESCRIPTION))
    }
    assert.match(await bundleIn(folder, { firmwareFile: "b.uf2" }), /^cannot read the firmware b/)
    assert.ok(!existsSync(join(folder, CACHE)))
})

test("firmware that is too old, damaged or for another chip is refused", async () => {
    const c3 = text =>
        bundleIn(folderWith({ ...PROGRAM, [C3]: text }), { board: "esp32c3_supermini" })
    const pico = file => bundleIn(folderWith({ ...PROGRAM, [PICO]: file }))
    for (const old of ["v2.15.1500", "v2.9.100", "v1.20.0", "v2.15.13-4-g1a2b3c"]) {
        const refusal = new RegExp(
            `firmware ${old}, too old .* needs v2\\.16 or later; .*delete it`,
        )
        assert.match(await c3(`v5.0.5\0${old}\0`), refusal)
        assert.match(await pico(uf2With(`${old}\0`)), refusal)
    }
    for (const text of ["v5.0.5\0v2.16.0\0", "v1.2.3\0v2.17.4\0", "v5.0.5\0"])
        assert.ok((await c3(text)).bytes, text)
    for (const message of [
        await pico(FIRMWARE.subarray(0, 2048)),
        await pico("<html>"),
        await c3("\n<!DOCTYPE html>"),
        await c3(FIRMWARE),
        await c3(""),
    ])
        assert.match(
            message,
            /^\.devicescript\S+ is not firmware for an (rp2040|esp32c3).*delete it/,
        )
})

test("the firmware's built-in empty program gives its version, whatever texts it has", async () => {
    // The start of devs_empty_program in the firmware's devsmgr.c.
    const empty = (major, minor) =>
        Buffer.from([
            0x44,
            0x65,
            0x76,
            0x53,
            0x0a,
            0x6e,
            0x29,
            0xf1,
            0,
            0,
            minor,
            major,
            ...Array(20).fill(0),
            0x70,
        ])
    // The code that checks a program has the magic too.
    const firmware = (...parts) => uf2With(empty(0, 0).subarray(0, 8), "some code", ...parts)
    const pico = (file, options) => bundleIn(folderWith({ ...PROGRAM, [PICO]: file }), options)
    assert.match(await pico(firmware(empty(2, 15))), /firmware v2\.15, too old .*delete it/)
    assert.match(await pico(firmware("v2.16.0\0", empty(2, 10))), /firmware v2\.10, too old/)
    assert.match(await pico(firmware(empty(3, 0))), /firmware v3\.0, too new .* in its place$/)
    assert.match(
        await pico(firmware(empty(2, 15)), { firmwareFile: PICO }),
        /too old .* its place$/,
    )
    for (const minor of [16, 17])
        assert.ok((await pico(firmware("v1.2.3\0", empty(2, minor)))).bytes)
})

test("the firmware is downloaded once, through a redirect, and saved as it came", async t => {
    const { folder, url, requests } = await served(t, (response, path) =>
        path === "/v2"
            ? response.end(FIRMWARE)
            : response.writeHead(302, { location: "/v2" }).end(),
    )
    const told = []
    const options = { board: "mine", onDownload: url => told.push(url) }
    const first = await bundleIn(folder, options)
    assert.equal(first.timer, "patched")
    assert.deepEqual(await bundleIn(folder, options), first)
    assert.deepEqual([told, requests], [[url], ["/latest/mine.uf2", "/v2"]])
    assert.deepEqual(readdirSync(join(folder, CACHE)), ["mine.uf2"])
    assert.deepEqual(readFileSync(join(folder, CACHE, "mine.uf2")), FIRMWARE)
})

test("a download that fails says why, and leaves nothing behind", async t => {
    const cutOff = response => {
        response.writeHead(200, { "content-length": FIRMWARE.length })
        response.write(FIRMWARE.subarray(0, 512), () => response.destroy())
    }
    const offline = /download .* failed \(.+\); it needs the internet once, or save .*URL in \.dev/
    for (const [answer, pattern] of [
        [
            response => response.writeHead(404).end(),
            /is missing: there is no URL \(HTTP 404\); .*cache\/mine\.uf2$/,
        ],
        [
            response => response.writeHead(503).end(),
            /refused .* \(HTTP 503\); try again later, or save/,
        ],
        [response => response.end("<html>Log in</html>"), /^URL is not firmware for an rp2040/],
        [cutOff, offline],
        [undefined, offline],
    ]) {
        const { folder, url, server } = await served(t, answer)
        if (!answer) await once(server.close(), "close")
        assert.match((await bundleIn(folder, { board: "mine" })).replace(url, "URL"), pattern)
        assert.ok(!existsSync(join(folder, CACHE)))
    }
})
