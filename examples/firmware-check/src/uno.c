/* Runs an Arduino Uno image in simavr and prints what it does, one event to a line.
 *
 *     uno [--roomy] IMAGE EEPROM BUSY CYCLES [CYCLE:PIN:LEVEL]...
 *
 * With --roomy the chip has twice its flash and RAM, to measure an image that may not fit an Uno.
 *
 * The file EEPROM has that memory's 1,024 bytes, and is rewritten at the end. It is busy for BUSY
 * cycles after each write.
 *
 * The run ends when the image halts, or after CYCLES. The other arguments, in order of time, drive
 * input pins. A5 is at a voltage that reads as 584. Each line starts with its cycle:
 *
 *     pin NUMBER LEVEL    an output has changed
 *     start ADDRESS       an I2C write has begun; only 0x27 is acknowledged
 *     byte VALUE
 *     stop
 *     eeprom              the write of a byte has begun
 *     stack BYTES         the deepest that the stack has been; the last line
 */
#include <inttypes.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include <avr_adc.h>
#include <avr_eeprom.h>
#include <avr_ioport.h>
#include <avr_twi.h>
#include <sim_avr.h>
#include <sim_elf.h>

enum { BACKPACK = 0x27, OUT_MASK = 0xFE0F, OUT_SPL = 0xBE0D, OUT_SPH = 0xBE0E, HALT = 0xCFFF };
enum { EECR = 0x3F, EEPE = 0x02, SUPPLY_MV = 5000, A5_MV = 2856 };

static struct port {
    char name;
    unsigned first_pin, pins, ddr; /* PORTx follows DDRx. */
    uint8_t levels;
    avr_ioport_external_t driven;
} ports[] = {
    {.name = 'D', .first_pin = 0, .pins = 8, .ddr = 0x2A},
    {.name = 'B', .first_pin = 8, .pins = 6, .ddr = 0x24},
    {.name = 'C', .first_pin = 14, .pins = 6, .ddr = 0x27},
};
static struct port *const ports_end = ports + sizeof ports / sizeof *ports;

static avr_t *avr;
static FILE *trace;
static uint64_t eeprom_busy, eeprom_busy_until;

#define EVENT(format, ...) fprintf(trace, "%" PRIu64 " " format "\n", avr->cycle, ##__VA_ARGS__)

static _Noreturn void fail(const char *problem, const char *subject) {
    fprintf(stderr, "%s: %s\n", problem, subject);
    exit(1);
}

static void on_twi(avr_irq_t *irq, uint32_t value, void *answer) {
    (void)irq;
    static bool selected;
    const avr_twi_msg_t message = ((avr_twi_msg_irq_t){.u.v = value}).u.twi;
    if (message.msg & TWI_COND_STOP) {
        EVENT("stop");
        selected = false;
    }
    if (message.msg & TWI_COND_START) {
        EVENT("start %u", message.addr >> 1);
        selected = message.addr == BACKPACK << 1;
    }
    if (message.msg & TWI_COND_WRITE)
        EVENT("byte %u", message.data);
    if (selected)
        avr_raise_irq(answer, avr_twi_irq_msg(TWI_COND_ACK, message.addr, 1));
}

static void on_eeprom_control(avr_t *chip, avr_io_addr_t address, uint8_t value, void *unused) {
    (void)chip, (void)address, (void)unused;
    if (value & EEPE) {
        EVENT("eeprom");
        eeprom_busy_until = avr->cycle + eeprom_busy;
    }
}

static void report_outputs(void) {
    for (struct port *port = ports; port < ports_end; port++) {
        const uint8_t levels = avr->data[port->ddr] & avr->data[port->ddr + 1];
        for (unsigned bit = 0; levels != port->levels && bit < port->pins; bit++)
            if ((levels ^ port->levels) >> bit & 1)
                EVENT("pin %u %u", port->first_pin + bit, levels >> bit & 1);
        port->levels = levels;
    }
}

/* Applies a CYCLE:PIN:LEVEL if its time has come. */
static bool drive(const char *input) {
    static uint64_t due;
    unsigned pin, level;
    if (avr->cycle < due)
        return false;
    if (sscanf(input, "%" SCNu64 ":%u:%u", &due, &pin, &level) != 3 || level > 1)
        fail("expected CYCLE:PIN:LEVEL", input);
    if (avr->cycle < due)
        return false;
    for (struct port *port = ports; port < ports_end; port++) {
        const unsigned bit = pin - port->first_pin;
        if (bit >= port->pins)
            continue;
        /* Without this, the next write to the port would hand the pin back to its pull-up. */
        port->driven.mask |= 1 << bit;
        port->driven.value = (port->driven.value & ~(1 << bit)) | level << bit;
        avr_ioctl(avr, AVR_IOCTL_IOPORT_SET_EXTERNAL(port->name), &port->driven);
        avr_raise_irq(avr_io_getirq(avr, AVR_IOCTL_IOPORT_GETIRQ(port->name), bit), level);
        return true;
    }
    fail("the Uno has no such pin", input);
}

int main(int argc, char **argv) {
    const bool is_roomy = argc > 1 && strcmp(argv[1], "--roomy") == 0;
    argc -= is_roomy, argv += is_roomy;
    if (argc < 5)
        fail("usage", "uno [--roomy] IMAGE EEPROM BUSY CYCLES [CYCLE:PIN:LEVEL]...");
    /* simavr's own messages go to standard output, so move them aside. */
    trace = fdopen(dup(STDOUT_FILENO), "w");
    dup2(STDERR_FILENO, STDOUT_FILENO);

    elf_firmware_t firmware = {.frequency = 16000000};
    if (elf_read_firmware(argv[1], &firmware) != 0)
        fail("cannot load", argv[1]);
    avr = avr_make_mcu_by_name("atmega328p");
    if (is_roomy)
        avr->flashend = 0xFFFF, avr->ramend = 0x10FF;
    avr_init(avr);
    avr_load_firmware(avr, &firmware);
    avr_irq_register_notify(avr_io_getirq(avr, AVR_IOCTL_TWI_GETIRQ(0), TWI_IRQ_OUTPUT), on_twi,
                            avr_io_getirq(avr, AVR_IOCTL_TWI_GETIRQ(0), TWI_IRQ_INPUT));
    avr->vcc = avr->avcc = SUPPLY_MV;
    avr_raise_irq(avr_io_getirq(avr, AVR_IOCTL_ADC_GETIRQ, ADC_IRQ_ADC5), A5_MV);

    uint8_t bytes[1024];
    avr_eeprom_desc_t eeprom = {.ee = bytes, .size = sizeof bytes};
    FILE *file = fopen(argv[2], "r+b");
    if (!file || fread(bytes, sizeof bytes, 1, file) != 1)
        fail("cannot read", argv[2]);
    avr_ioctl(avr, AVR_IOCTL_EEPROM_SET, &eeprom);
    avr_register_io_write(avr, EECR, on_eeprom_control, NULL);

    eeprom_busy = strtoull(argv[3], NULL, 10);
    const uint64_t cycles = strtoull(argv[4], NULL, 10);
    char **input = argv + 5;
    unsigned lowest = avr->ramend;
    bool half_written = false, has_stack = false;
    while (avr->cycle < cycles) {
        const unsigned opcode = avr->flash[avr->pc] | avr->flash[avr->pc + 1] << 8;
        if (opcode == HALT && !avr->sreg[S_I])
            break;
        while (*input && drive(*input))
            input++;
        const int state = avr_run(avr);
        if (state == cpu_Crashed)
            fail("the image has crashed", argv[1]);
        if (state == cpu_Done)
            break;
        report_outputs();
        avr->data[EECR] = (avr->data[EECR] & ~EEPE) | (avr->cycle < eeprom_busy_until ? EEPE : 0);

        /* The stack pointer is set high byte first, and means nothing until the low one follows. */
        half_written = (opcode & OUT_MASK) == OUT_SPH || (half_written && (opcode & OUT_MASK) != OUT_SPL);
        /* The start-up code puts the stack at the end of an Uno's RAM, which this chip may exceed. */
        if (!has_stack && (opcode & OUT_MASK) == OUT_SPL) {
            avr->data[R_SPH] = avr->ramend >> 8;
            has_stack = true;
        }
        const unsigned pointer = avr->data[R_SPL] | avr->data[R_SPH] << 8;
        if (!half_written && pointer < lowest)
            lowest = pointer;
    }
    avr_ioctl(avr, AVR_IOCTL_EEPROM_GET, &eeprom);
    rewind(file);
    if (fwrite(bytes, sizeof bytes, 1, file) != 1 || fclose(file) != 0)
        fail("cannot write", argv[2]);
    EVENT("stack %u", avr->ramend - lowest);
    return fclose(trace) != 0;
}
