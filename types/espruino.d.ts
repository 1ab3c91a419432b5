// Espruino's globals. Those that display programs use have types; the rest are only named.

// biome-ignore lint/suspicious/noExplicitAny: the firmware's wider library is not described here
type Untyped = any

interface Pin {
    read(): boolean
    write(level: number | boolean): void
    set(): void
    reset(): void
    toggle(): boolean
    mode(mode: string): void
    getMode(): string
    getInfo(): Untyped
    analog(): number
    pwm(value: number, options?: object): void
    pulse(level: number | boolean, ms: number | number[]): void
    writeAtTime(level: number | boolean, time: number): void
}

type PinName = Pin | number

// biome-ignore format: as many as an ESP32-S3 has
declare const
    D0: Pin, D1: Pin, D2: Pin, D3: Pin, D4: Pin, D5: Pin, D6: Pin, D7: Pin, D8: Pin, D9: Pin,
    D10: Pin, D11: Pin, D12: Pin, D13: Pin, D14: Pin, D15: Pin, D16: Pin, D17: Pin, D18: Pin,
    D19: Pin, D20: Pin, D21: Pin, D22: Pin, D23: Pin, D24: Pin, D25: Pin, D26: Pin, D27: Pin,
    D28: Pin, D29: Pin, D30: Pin, D31: Pin, D32: Pin, D33: Pin, D34: Pin, D35: Pin, D36: Pin,
    D37: Pin, D38: Pin, D39: Pin, D40: Pin, D41: Pin, D42: Pin, D43: Pin, D44: Pin, D45: Pin,
    D46: Pin, D47: Pin, D48: Pin
declare const LED: Pin, LED1: Pin, BTN: Pin, BTN1: Pin, HIGH: 1, LOW: 0

declare function pinMode(pin: PinName, mode?: string, automatic?: boolean): void
declare function digitalRead(pin: PinName | PinName[]): number
declare function digitalWrite(pin: PinName | PinName[], level: number | boolean): void
declare function analogRead(pin: PinName): number
declare function analogWrite(pin: PinName, value: number, options?: object): void
declare function setWatch(
    callback: (event: { state: boolean; time: number; lastTime?: number; pin: Pin }) => void,
    pin: PinName,
    options?: boolean | { repeat?: boolean; edge?: string | number; debounce?: number },
): number
declare function clearWatch(id?: number): void

declare function setTimeout(callback: Untyped, ms?: number, ...values: unknown[]): number
declare function setInterval(callback: Untyped, ms: number, ...values: unknown[]): number
declare function clearTimeout(id?: number): void
declare function clearInterval(id?: number): void
declare function getTime(): number

declare class I2C {
    setup(options?: { sda?: PinName; scl?: PinName; bitrate?: number }): void
    writeTo(address: number | object, ...data: unknown[]): void
    readFrom(address: number | object, count: number): Uint8Array
    readReg(address: number, register: number, count: number): Uint8Array
}

declare class SPI {
    setup(options?: {
        sck?: PinName
        mosi?: PinName
        miso?: PinName
        baud?: number
        mode?: number
        order?: string
        bits?: number
    }): void
    write(...data: unknown[]): void
    send(data: unknown, cs?: PinName): Untyped
}

declare const I2C1: I2C, I2C2: I2C, SPI1: SPI, SPI2: SPI

// biome-ignore format: a list of names
type FurtherGraphicsMethod =
    | "asBMP" | "asImage" | "asURL" | "blendColor" | "blit" | "clearRect" | "drawCircle"
    | "drawCircleAA" | "drawEllipse" | "drawImage" | "drawImages" | "drawLineAA" | "drawPoly"
    | "drawPolyAA" | "dump" | "fillAnnulus" | "fillCircle" | "fillEllipse" | "fillPoly"
    | "fillPolyAA" | "filter" | "findFont" | "floodFill" | "getBgColor" | "getFont" | "getFonts"
    | "getModified" | "imageMetrics" | "lineTo" | "moveTo" | "quadraticBezier" | "reset" | "scroll"
    | "setClipRect" | "setFontBitmap" | "setOffset" | "setRotation" | "stringMetrics" | "toColor"
    | "transformVertices" | "wrapString"

interface Graphics extends Record<FurtherGraphicsMethod, (...values: Untyped[]) => Untyped> {
    /** Each font module adds one. */
    [setFont: `setFont${string}`]: (...values: Untyped[]) => Untyped
    readonly buffer: ArrayBuffer
    getWidth(): number
    getHeight(): number
    getBPP(): number
    getColor(): number
    /** An index, "#rrggbb", or red, green and blue from 0 to 1. */
    setColor(color: number | string, green?: number, blue?: number): Graphics
    setBgColor(color: number | string, green?: number, blue?: number): Graphics
    clear(reset?: boolean): Graphics
    getPixel(x: number, y: number): number
    setPixel(x: number, y: number, color?: number): Graphics
    drawLine(x1: number, y1: number, x2: number, y2: number): Graphics
    /** Takes two corners. */
    drawRect(x1: number, y1: number, x2: number, y2: number): Graphics
    /** Takes two corners. */
    fillRect(x1: number, y1: number, x2: number, y2: number): Graphics
    setFont(name: string, size?: number): Graphics
    setFontAlign(x: number, y?: number, rotation?: number): Graphics
    getFontHeight(): number
    stringWidth(text: unknown): number
    drawString(text: unknown, x: number, y: number, solid?: boolean): Graphics
}

// biome-ignore format: a list of names
declare var
    atob: Untyped, btoa: Untyped, changeInterval: Untyped, console: Untyped,
    digitalPulse: Untyped, E: Untyped, echo: Untyped, ESP32: Untyped, exports: Untyped,
    getPinMode: Untyped, getSerial: Untyped, global: Untyped, Graphics: Untyped,
    load: Untyped, module: Untyped, Modules: Untyped, NRF: Untyped, OneWire: Untyped,
    peek8: Untyped, peek16: Untyped, peek32: Untyped, Pin: Untyped, poke8: Untyped,
    poke16: Untyped, poke32: Untyped, print: Untyped, process: Untyped, require: Untyped,
    reset: Untyped, save: Untyped, Serial: Untyped, Serial1: Untyped, Serial2: Untyped,
    Serial3: Untyped, setTime: Untyped, shiftOut: Untyped, Uint24Array: Untyped, url: Untyped,
    USB: Untyped, Waveform: Untyped
