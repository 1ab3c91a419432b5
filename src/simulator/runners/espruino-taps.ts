// Espruino source that runs before a program in the simulator. The Linux interpreter has no buses
// or pins, so these stand in for a board's, and print what passes.

/** Begins each line that carries an event. */
export const EVENT_MARK = "@midpoint "

/** Text as a literal of its UTF-8 bytes, which is what a board gets from the upload tools. */
function literal(text: string): string {
    return `atob("${Buffer.from(text).toString("base64")}")`
}

/** A script that runs `program` with the taps in place and `modules` ready for `require`. */
export function tappedScript(
    program: string,
    modules: Record<string, string>,
    addresses: number[],
): string {
    const cached = Object.entries(modules).map(
        ([name, code]) => `Modules.addCached(${literal(name)}, ${literal(code)});`,
    )
    return `echo(0);
${cached.join("\n")}
(function () {
    var start = getTime(), displays = 0, say = print;
    var emit = function (event) {
        event.time = (getTime() - start) * 1000;
        say("${EVENT_MARK}" + JSON.stringify(event));
    };
    var gpio = function (pin) {
        return pin === undefined ? undefined : parseInt(String(pin).replace("D", ""));
    };
    var setting = function (bus, name) {
        return (bus._options && bus._options[name]) || 100000;
    };
    var fail = function (error) {
        // A rejection's trace is kept only among the interpreter's hidden variables.
        var stack = (error && error.stack) || (global["\\xff"] || {}).sTrace;
        emit({ type: "failure", message: String(error).split("promise rejection: ").pop(), stack: stack });
    };

    global.pinMode = function () {};
    global.digitalWrite = function (pin, level) {
        emit({ type: "pin", gpio: gpio(pin), high: !!level });
    };
    global.digitalPulse = function (pin, level) {
        digitalWrite(pin, level);
        digitalWrite(pin, !level);
    };
    Pin.prototype.write = function (level) { digitalWrite(this, level); };
    Pin.prototype.set = function () { digitalWrite(this, 1); };
    Pin.prototype.reset = function () { digitalWrite(this, 0); };
    I2C.prototype.setup = SPI.prototype.setup = function (options) { this._options = options || {}; };
    I2C.prototype.writeTo = function (address) {
        var bytes = E.toString([].slice.call(arguments, 1)), hz = setting(this, "bitrate");
        if (${JSON.stringify(addresses)}.indexOf(address) < 0) throw new Error("I2C device not responding");
        if (9000 * (bytes.length + 1) > 50 * hz) throw new Error("I2C timeout: a Pico gives a write 50 ms");
        emit({ type: "i2c", address: address, base64: btoa(bytes), hz: hz,
            fault: this._options ? undefined : "setup({ sda, scl }) was never called on this bus" });
    };
    SPI.prototype.write = function () {
        var data = [].slice.call(arguments);
        var cs = data[data.length - 1] instanceof Pin ? data.pop() : undefined;
        if (cs !== undefined) digitalWrite(cs, 0);
        emit({ type: "spi", base64: btoa(E.toString(data)), hz: setting(this, "baud"), leavesTail: false });
        if (cs !== undefined) digitalWrite(cs, 1);
    };

    if (Modules.getCached().indexOf("midpoint-display") >= 0) {
        var driver = Object.getPrototypeOf(require("midpoint-display").SSD1306.prototype);
        var prepare = driver.prepare, confirm = driver.confirm;
        driver.prepare = function (plan) {
            if (this.id === undefined) {
                var pins = this.bus.pins;
                this.id = displays++;
                emit({ type: "display", info: {
                    id: this.id, bpp: this.image.getBPP(), options: this.controller.options,
                    address: this.bus.addresses && this.bus.addresses[0],
                    dc: gpio(pins.dc), cs: gpio(pins.cs), reset: gpio(pins.reset)
                } });
            }
            return prepare.call(this, plan);
        };
        driver.confirm = function () {
            emit({ type: "done", id: this.id, isStartup: this.resetDue });
            confirm.call(this);
        };
    }
    process.on("uncaughtException", fail);
})();
try {
    eval(${literal(program)});
} catch (error) {
    process.emit("uncaughtException", error);
}
`
}
