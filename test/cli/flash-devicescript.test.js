// Flashing DeviceScript: the real `devs bundle` on stand-in firmware, a folder for a Pico's drive,
// and a script for esptool.

import assert from "node:assert/strict"
import { once } from "node:events"
import { chmodSync, existsSync, mkdirSync, readFileSync, rmSync, utimesSync, watch } from "node:fs"
import { createServer } from "node:net"
import { join } from "node:path"
import { test } from "node:test"
import { writeToESP32 } from "../../dist/cli/flashing/esptool.js"
import { copyToPico, drivePlaces, findPico } from "../../dist/cli/flashing/pico.js"
import { command, inFolder } from "../support/commands.js"
import { folderWith } from "../support/programs.js"

// Elsewhere the search for serial ports cannot be kept away from real ones.
const LINUX = { skip: process.platform !== "linux" && "runs on Linux only" }

const PICO_INFO = "UF2 Bootloader v3.0\nModel: Raspberry Pi RP2\nBoard-ID: RPI-RP2\n"
const PICO_FIRMWARE = ".devicescript/cache/devicescript-rp2040-pico.uf2"
const ESP32_FIRMWARE = ".devicescript/cache/devicescript-esp32-esp32_devkit_c-0x1000.bin"

function project(board, files) {
    return folderWith({
        "devs.config.json": JSON.stringify({ targets: [{ name: "a", board, program: "a.ts" }] }),
        "a.ts": 'console.log("marker text")',
        ...files,
    })
}

/** A UF2 file of one empty block, in place of the firmware. */
function emptyUF2() {
    const block = Buffer.alloc(512)
    const header = [0x0a324655, 0x9e5d5157, 0x2000, 0x10000000, 256, 0, 1, 0xe48bff56]
    for (const [i, word] of header.entries()) block.writeUInt32LE(word, 4 * i)
    block.writeUInt32LE(0x0ab16f30, 508)
    return block
}

/** Keeps `devs bundle` off the network, whatever it would ask for. */
function offline() {
    const folder = folderWith({
        "offline.cjs": `const dns = require("node:dns"), { lookup } = dns
            dns.lookup = (name, ...rest) => name === "127.0.0.1" ? lookup(name, ...rest)
                : rest.pop()(Object.assign(new Error("getaddrinfo ENOTFOUND"), { code: "ENOTFOUND" }))`,
    })
    return { NODE_OPTIONS: `--require "${join(folder, "offline.cjs")}"` }
}

/** A PATH that has only these shell scripts. */
function pathWith(scripts) {
    const files = Object.entries(scripts).map(([name, text]) => [name, `#!/bin/sh\n${text}\n`])
    const folder = folderWith(Object.fromEntries(files))
    for (const [name] of files) chmodSync(join(folder, name), 0o755)
    return { PATH: folder, IDF_PATH: "" }
}

/** It keeps its arguments in the working folder. */
function esptool(banner, reply = "Hash of data verified.", status = 0) {
    return `echo "${banner}"; case "$*" in *version) exit 0;; esac
        echo "$*" > arguments; echo "${reply}"; exit ${status}`
}

/** What Linux says of its serial ports. */
function udevadm(vendors) {
    const ports = vendors.map(
        (vendor, i) =>
            `P: /devices/${i}\\nN: ttyUSB9${i}\\nE: DEVNAME=/dev/ttyUSB9${i}\\n${vendor && `E: ID_VENDOR_ID=${vendor}\\n`}\\n`,
    )
    return `printf '${ports.join("")}'`
}

test("a Pico gets firmware and program on its drive, also offline a day later", async t => {
    const cwd = project("pico", { [PICO_FIRMWARE]: emptyUF2() })
    utimesSync(join(cwd, PICO_FIRMWARE), 0, 0)
    const drive = folderWith({ "INFO_UF2.TXT": PICO_INFO })
    const restart = watch(drive, () => rmSync(join(drive, "INFO_UF2.TXT"), { force: true }))
    t.after(() => restart.close())

    const { printed, error } = await command(cwd, ["flash", "--drive", drive], offline())
    assert.ifError(error)
    const bundled = join(cwd, ".devicescript/bin/a.uf2")
    assert.ok(printed.endsWith(`is ${bundled}\ncopied it to ${drive}\nthe Pico has restarted\n`))
    assert.ok(readFileSync(bundled).includes("DevS"))
    assert.deepEqual(readFileSync(join(drive, "a.uf2")), readFileSync(bundled))
})

test("the drive is found wherever it is mounted, by what it holds", () => {
    for (const place of ["Volumes/RPI-RP2", "media/me/RPI-RP21", "run/media/me/P", "mnt/usb"]) {
        const root = folderWith({
            [`${place}/INFO_UF2.TXT`]: PICO_INFO,
            "media/me/RPI-RP2/left behind": "",
            "media/a file": "",
        })
        assert.equal(findPico(drivePlaces("linux", root)), join(root, place))
    }
    assert.ok(drivePlaces("win32").includes("E:\\"))

    const [first, second] = [1, 2].map(() => folderWith({ "INFO_UF2.TXT": PICO_INFO }))
    const pico2 = folderWith({ "INFO_UF2.TXT": "Board-ID: RP2350\n" })
    assert.throws(() => findPico([folderWith()]), /no board was found; hold BOOTSEL.*--drive/)
    assert.throws(() => findPico([first, second]), /several Picos; give --drive one of/)
    assert.throws(() => findPico([pico2]), /has no RP2040/)
    assert.equal(findPico([pico2, first]), first)
})

test("a wrong drive, a failed copy and a Pico that stays are all reported", async () => {
    const cwd = folderWith({ "a.uf2": "image" })
    const copy = drive => inFolder(cwd, () => copyToPico("a.uf2", drive))

    const stick = folderWith()
    assert.match((await copy(stick)).error.message, /is not a Pico's drive/)
    assert.ok(!existsSync(join(stick, "a.uf2")))

    const drive = folderWith({ "INFO_UF2.TXT": PICO_INFO })
    assert.match((await copy(drive)).printed, /warning: .* still there, so the Pico may not/)

    rmSync(join(drive, "a.uf2"))
    mkdirSync(join(drive, "a.uf2"))
    assert.match((await copy(drive)).error.message, /^cannot copy a\.uf2 to /)
})

test("an ESP32 gets firmware and program through esptool 5", LINUX, async () => {
    const cwd = project("esp32_devkit_c", { [ESP32_FIRMWARE]: "firmware" })
    const path = pathWith({ esptool: esptool("esptool v5.1.0"), udevadm: udevadm(["", "10c4"]) })
    const { printed, error } = await command(cwd, ["flash"], { ...offline(), ...path })
    assert.ifError(error)
    assert.match(printed, /flashed and verified\n$/)
    const image = join(cwd, ".devicescript/bin/a-0x1000.bin")
    assert.ok(readFileSync(image).includes("DevS"))
    assert.equal(
        readFileSync(join(cwd, "arguments"), "utf8"),
        `--chip esp32 --port /dev/ttyUSB91 --baud 460800 write-flash 0x1000 ${image}\n`,
    )
})

test(
    "esptool is found however it was installed, and is believed only if it verifies",
    LINUX,
    async () => {
        const cwd = folderWith()
        const image = { file: "a.bin", address: "0x0", chip: "esp32c3" }
        const flash = async (scripts, options = { port: "COM7", baud: 115200 }) => {
            const run = () => writeToESP32(image, options)
            const { printed, error } = await inFolder(cwd, run, pathWith(scripts))
            return error ? `error: ${error.message}` : printed.split("\n").at(-2)
        }
        const v5 = (...rest) => ({ esptool: esptool("esptool v5.0.2", ...rest) })
        const old = esptool("esptool.py v4.4")
        for (const [scripts, written] of [
            [
                { "esptool.py": esptool("esptool.py v4.8.1") },
                "--chip esp32c3 --port COM7 --baud 115200 write_flash",
            ],
            [
                { esptool: old, python3: "exit 1", python: v5().esptool },
                "-m esptool --chip esp32c3 --port COM7 --baud 115200 write-flash",
            ],
        ]) {
            assert.equal(await flash(scripts), "flashed and verified")
            assert.equal(readFileSync(join(cwd, "arguments"), "utf8"), `${written} 0x0 a.bin\n`)
        }
        for (const [scripts, pattern] of [
            [{}, /^error: .*esptool 4\.5 or later, which was not found; run "pip install/],
            [{ esptool: old }, /^error: .*, not esptool\.py v4\.4; run "pip install/],
            [
                v5("Failed to connect to ESP32-C3: No serial data received.", 2),
                /^error: .*did not answer; hold BOOT/,
            ],
            [v5("This chip is ESP32, not ESP32-C3.", 2), /^error: .*has another chip/],
            [v5("Could not open COM7, the port is busy", 2), /^error: cannot open COM7/],
            [v5("Leaving..."), /^error: esptool did not verify/],
            [v5("Hash of data verified.", 1), /^flashed and verified; press the board's reset/],
        ])
            assert.match(await flash(scripts), pattern)
        for (const [scripts, pattern] of [
            [{ udevadm: udevadm([""]) }, /^error: no board was found; plug it in/],
            [{ udevadm: udevadm(["303a", "abcd", "1A86"]) }, /give --port one of: \S+90, \S+92$/],
            [{}, /^error: cannot list the serial ports .*--port/],
        ])
            assert.match(await flash(scripts, {}), pattern)
    },
)

test("a busy port is named, and an earlier image does not stay", async () => {
    const cwd = project("pico", { ".devicescript/bin/a.uf2": "earlier" })
    for (const port of [8081, 8082, 8083]) {
        const server = createServer().listen(port, "127.0.0.1")
        await once(server, "listening")
        const { error } = await command(cwd, ["flash", "--drive", cwd], offline())
        await once(server.close(), "close")
        assert.match(error.message, new RegExp(`needs port ${port}, which is not free`))
    }
    assert.ok(!existsSync(join(cwd, ".devicescript/bin/a.uf2")))
})

test("an option that does not suit the board is refused", async () => {
    for (const [board, option, pattern] of [
        ["pico", "--port", /flashed as a drive; leave out --port/],
        ["esp32_devkit_c", "--drive", /serial port; leave out --drive/],
    ])
        assert.match(
            (await command(project(board), ["flash", option, "x"], offline())).error.message,
            pattern,
        )
})

test("flash says when there is no internet", async () => {
    const cwd = project("pico")
    assert.match(
        (await command(cwd, ["flash", "--drive", cwd], offline())).error.message,
        /^flashing needs the internet, to download DeviceScript's firmware from GitHub; or save https:\S+pico\.uf2 in \.devicescript\/cache$/,
    )
})
