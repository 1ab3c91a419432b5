// Flashing DeviceScript: stand-in firmware, a folder for a Pico's drive, and a script for esptool.

import assert from "node:assert/strict"
import { chmodSync, existsSync, mkdirSync, readFileSync, rmSync, watch } from "node:fs"
import { join } from "node:path"
import { test } from "node:test"
import { patchTimer } from "../../../dist/host/firmware/timer-patch.js"
import { writeToESP32 } from "../../../dist/host/flashing/esptool.js"
import { copyToPico, drivePlaces, findPico } from "../../../dist/host/flashing/pico.js"
import { command, inFolder } from "../../support/commands.js"
import { FAULTY_ROUTINE, uf2With } from "../../support/firmware.js"
import { folderWith } from "../../support/programs.js"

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

/** Flashes a Pico that restarts when it gets a file. Gives that file too. */
async function flashPico(firmware, ...flags) {
    const cwd = project("pico", { [PICO_FIRMWARE]: firmware })
    const drive = folderWith({ "INFO_UF2.TXT": PICO_INFO })
    const restart = watch(drive, () => rmSync(join(drive, "INFO_UF2.TXT"), { force: true }))
    const result = await command(cwd, ["flash", "--drive", drive, ...flags])
    restart.close()
    assert.ifError(result.error)
    const bundled = join(cwd, ".devicescript/bin/a.uf2")
    const ending = `is ${bundled}\ncopied it to ${drive}\nthe Pico has restarted\n`
    assert.ok(result.printed.endsWith(ending))
    const file = readFileSync(join(drive, "a.uf2"))
    assert.deepEqual(file, readFileSync(bundled))
    assert.ok(file.includes("DevS"))
    return { ...result, file }
}

test("a Pico gets firmware and program on its drive, with the timer patched unless told not to", async () => {
    const patched = await flashPico(uf2With(FAULTY_ROUTINE))
    assert.match(patched.stdout, /^patched the firmware's timer.*--stock-firmware/m)
    assert.equal(patchTimer(patched.file).outcome, "sound")

    const stock = await flashPico(uf2With(FAULTY_ROUTINE), "--stock-firmware")
    assert.doesNotMatch(stock.printed, /timer/)
    assert.ok(stock.file.includes(FAULTY_ROUTINE))

    assert.match((await flashPico(patched.file)).stdout, /timer needs no patch/)
    assert.equal(patched.stderr + stock.stderr, "")
})

test("firmware whose timer is not recognised is flashed as it is, with a warning", async () => {
    const { stderr, file } = await flashPico(uf2With("another build"))
    assert.match(stderr, /^warning: .*timer was not recognised.*docs\/troubleshooting\.md\n$/)
    assert.ok(file.includes("another build"))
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
    const cwd = project("esp32_devkit_c", {
        [ESP32_FIRMWARE]: "firmware",
        ".env.local": "WIFI_SSID=Home\nWIFI_PWD=secret word\nA=#",
    })
    const path = pathWith({ esptool: esptool("esptool v5.1.0"), udevadm: udevadm(["", "10c4"]) })
    const { printed, error } = await command(cwd, ["flash"], path)
    assert.ifError(error)
    assert.match(
        printed,
        /flashed and verified; press the board's reset button if you held BOOT.*\n$/,
    )
    const image = join(cwd, ".devicescript/bin/a-0x1000.bin")
    assert.ok(["DevS", "secret word"].every(text => readFileSync(image).includes(text)))
    assert.match(printed, /warning: .* cannot read A .*\nthe board will join .* network "Home"/)
    assert.doesNotMatch(printed, /secret/)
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
            assert.match(await flash(scripts), /^flashed and verified; .*reset button if you held/)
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
            [v5("Hash of data verified.", 1), /^flashed and verified; .*reset button$/],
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

test(
    "an esptool without its stub is named as the cause, unless there is another",
    LINUX,
    async () => {
        const traceback = `Traceback (most recent call last):
FileNotFoundError: [Errno 2] No such file or directory: 'esptool/targets/stub_flasher/stub_flasher_32.json'`
        const failing = text =>
            esptool("esptool.py v4.7.0", "Crystal is 40MHz", `$(echo "${text}" >&2; echo 1)`)
        const image = { file: "a.bin", address: "0x1000", chip: "esp32" }
        const flash = scripts =>
            inFolder(folderWith(), () => writeToESP32(image, { port: "COM7" }), pathWith(scripts))
        for (const text of [traceback, "Flasher stub data is missing for ESP32."]) {
            const { printed, error } = await flash({ esptool: failing(text) })
            assert.match(
                error.message,
                /lacks its flasher stub for the esp32.*"pip install esptool"/,
            )
            assert.doesNotMatch(printed + error.message, /Traceback|--baud/)
        }
        const both = await flash({
            esptool: failing(traceback),
            python3: esptool("esptool v5.1.0"),
        })
        assert.match(both.printed, /flashed and verified/)
        assert.equal((await flash({ esptool: failing("Another fault") })).stderr, "Another fault\n")
    },
)

test("when the firmware is refused, an earlier program's file does not stay", async () => {
    const cwd = project("pico", { ".devicescript/bin/a.uf2": "earlier", [PICO_FIRMWARE]: "<html>" })
    assert.match((await command(cwd, ["flash", "--drive", cwd])).error.message, /is not firmware/)
    assert.ok(!existsSync(join(cwd, ".devicescript/bin/a.uf2")))
})

test("an option that does not suit the board is refused", async () => {
    for (const [board, flags, pattern] of [
        ["pico", ["--port", "x"], /flashed as a drive; leave out --port/],
        ["esp32_devkit_c", ["--drive", "x"], /serial port; leave out --drive/],
        ["esp32_devkit_c", ["--stock-firmware"], /never changed; leave out --stock-firmware/],
    ])
        assert.match((await command(project(board), ["flash", ...flags])).error.message, pattern)
})
