/** The OLEDs' commands. Both compilers fold an enum, so the names cost a board nothing. */
export enum Oled {
    COLUMN_RANGE = 0x21,
    PAGE_RANGE = 0x22,
    START_LINE = 0x40,
    CONTRAST = 0x81,
    COLUMNS_FORWARD = 0xa0,
    COLUMNS_REVERSED = 0xa1,
    SHOW_RAM = 0xa4,
    INVERT_OFF = 0xa6,
    INVERT_ON = 0xa7,
    ROWS_DRIVEN = 0xa8,
    /** The SSD1306's current reference, and the SH1106's DC-DC converter. */
    SUPPLY = 0xad,
    DISPLAY_OFF = 0xae,
    DISPLAY_ON = 0xaf,
    ROWS_FORWARD = 0xc0,
    ROWS_REVERSED = 0xc8,
    ROW_OFFSET = 0xd3,
    CLOCK = 0xd5,
    PRECHARGE = 0xd9,
    COM_PINS = 0xda,
    DESELECT_LEVEL = 0xdb,
    NOP = 0xe3,
    // SSD1306 only
    ADDRESSING = 0x20,
    SCROLL_OFF = 0x2e,
    CHARGE_PUMP = 0x8d,
    // SH1106 only
    COLUMN_LOW = 0x00,
    COLUMN_HIGH = 0x10,
    PUMP_9_VOLTS = 0x33,
    PAGE = 0xb0,
}
