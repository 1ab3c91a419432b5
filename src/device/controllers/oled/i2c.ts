/** The control byte that begins an I2C write of commands, or of pixels. */
export const COMMAND = 0x00
export const DATA = 0x40

/** The I2C addresses to try: the user's, or else the two that an OLED can have. */
export function i2cAddresses(address: number | undefined): number[] {
    if (address === undefined) return [0x3c, 0x3d]
    // Modules are often printed with the address shifted left.
    if (address === 0x78 || address === 0x7a || !address || (address & 0x7f) !== address) {
        throw new Error(
            `address ${address} is not a 7-bit address; for 0x78 use 0x3c, for 0x7a 0x3d`,
        )
    }
    return [address]
}

/** The error for a write that none of the addresses took. `setup` names the runtime's I2C set-up. */
export function noAnswer(addresses: number[], setup: string): Error {
    const digits = "0123456789abcdef"
    const first = addresses[0]
    const hex = `0x${digits.charAt(first >> 4)}${digits.charAt(first & 15)}`
    const tried = addresses.length > 1 ? "0x3c or 0x3d" : hex
    return new Error(
        `no display answered at I2C address ${tried}; check power, the SDA and SCL wires, the address, and the pins in ${setup}`,
    )
}
