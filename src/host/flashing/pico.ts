// A Pico in its boot loader is a USB drive, which takes a UF2 file and then goes away.

import { closeSync, fsyncSync, openSync, readdirSync, readFileSync, writeFileSync } from "node:fs"
import { basename, join } from "node:path"
import { setTimeout as delay } from "node:timers/promises"
import { CommandError, messageOf } from "../errors.js"

const INFO_FILE = "INFO_UF2.TXT"
const RESTART_MS = 4000
const POLL_MS = 100

/** Where macOS and Linux mount a drive. A last * stands for a user's name. */
const MOUNTS = ["/Volumes", "/media", "/media/*", "/run/media", "/run/media/*", "/mnt"]

function childrenOf(folder: string): string[] {
    try {
        return readdirSync(folder).map(name => join(folder, name))
    } catch {
        return []
    }
}

/** Every place where the drive may be. `root` stands for / in tests. */
export function drivePlaces(platform = process.platform, root = "/"): string[] {
    if (platform === "win32") return [..."DEFGHIJKLMNOPQRSTUVWXYZ"].map(letter => `${letter}:\\`)
    return MOUNTS.flatMap(mount => {
        const folder = join(root, mount.replace("/*", ""))
        return mount.endsWith("*") ? childrenOf(folder).flatMap(childrenOf) : childrenOf(folder)
    })
}

/** What a UF2 boot loader says about itself. A name would not do: mount points outlive drives. */
function readInfo(folder: string): string | undefined {
    try {
        return readFileSync(join(folder, INFO_FILE), "latin1")
    } catch {
        return undefined
    }
}

export function findPico(places: string[]): string {
    const drives = places.filter(place => readInfo(place)?.includes("RPI-RP2"))
    if (drives.length === 1) return drives[0]
    if (drives.length > 1)
        throw new CommandError(`there are several Picos; give --drive one of: ${drives.join(", ")}`)
    const other = places.find(readInfo)
    if (other) throw notAnRP2040(other)
    throw new CommandError(
        "no board was found; hold BOOTSEL while you plug the Pico in, and name its drive with --drive if that is mounted in an unusual place, or copy the .uf2 to it yourself",
    )
}

function notAnRP2040(drive: string): CommandError {
    return new CommandError(
        `${drive} is the boot drive of a board that has no RP2040, such as a Pico 2; DeviceScript has no firmware for it`,
    )
}

function checkDrive(drive: string): string {
    // On Windows, a bare "E:" is that drive's working folder.
    const folder = drive.replace(/^[a-z]:$/i, "$&\\")
    if (readInfo(folder) !== undefined) return findPico([folder])
    throw new CommandError(
        `${drive} is not a Pico's drive: it has no ${INFO_FILE}; hold BOOTSEL while you plug the Pico in`,
    )
}

export async function copyToPico(file: string, given?: string): Promise<void> {
    const drive = given === undefined ? findPico(drivePlaces()) : checkDrive(given)
    try {
        const copy = openSync(join(drive, basename(file)), "w")
        try {
            writeFileSync(copy, readFileSync(file))
            // Else the bytes could wait in the system's cache, and a failure would go unseen.
            fsyncSync(copy)
        } finally {
            closeSync(copy)
        }
    } catch (error) {
        throw new CommandError(`cannot copy ${file} to ${drive}: ${messageOf(error)}`)
    }
    console.log(`copied it to ${drive}`)
    for (let waited = 0; waited < RESTART_MS; waited += POLL_MS) {
        if (readInfo(drive) === undefined) return console.log("the Pico has restarted")
        await delay(POLL_MS)
    }
    // No failure, since a drive that was mounted by hand stays after the Pico has gone.
    console.error(`warning: ${drive} is still there, so the Pico may not have taken the file`)
}
