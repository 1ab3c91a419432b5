// Facts of the RP2040, and of the Pico around it.

/** At 125 MHz. */
export const NS_PER_CYCLE = 8

export const ROM = { start: 0, bytes: 16 * 1024 }
export const FLASH = { start: 0x1000_0000, bytes: 2 * 1024 * 1024 }
export const RAM = { start: 0x2000_0000, bytes: 264 * 1024 }

export const FIRST_ANALOG_GPIO = 26
/** What drives a pin. */
export const GPIO_FUNCTION = { SPI: 1, SIO: 5 }

/** TIMERAWL is the low word of the count of microseconds. */
export const TIMER = { start: 0x4005_4000, ALARM0: 0x10, TIMERAWL: 0x28 }
/** The port to the flash chip. */
export const SSI = { start: 0x1800_0000, DR0: 0x60 }
