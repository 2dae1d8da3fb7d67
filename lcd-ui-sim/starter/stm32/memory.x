MEMORY {
    /* The last 2K hold the settings. */
    FLASH : ORIGIN = 0x08000000, LENGTH = 64K - 2K
    RAM   : ORIGIN = 0x20000000, LENGTH = 8K
}
