//! Draws the wiring as SVG. Each wire has a row of its own, so no two cross.

use super::board::{Display, Kit, Pin};
use super::wiring::Wiring;

const ROW: i32 = 30;
const WIDTH: i32 = 760;
/// The right edge of the board, and the left edge of the display.
const BOARD: i32 = 170;
const PART: i32 = 540;
/// The middle of what is between them.
const MIDDLE: i32 = 340;

const FIVE_VOLTS: &str = "#c62828";
const THREE_VOLTS: &str = "#e67700";
const GROUND: &str = "#222";
const SIGNAL: &str = "#1565c0";

/// Wires are drawn first, and the parts over them.
struct Sheet {
    wires: String,
    parts: String,
    words: String,
    /// The height of the latest row.
    y: i32,
}

pub(super) fn draw(kit: &Kit, wiring: &Wiring) -> String {
    let mut sheet =
        Sheet { wires: String::new(), parts: String::new(), words: String::new(), y: 50 };
    match kit.display {
        Display::Gpio(pins, second_enable) => sheet.module(kit, wiring, pins, second_enable),
        Display::Backpack(pins) => sheet.backpack(kit, wiring, pins),
    }
    sheet.y += ROW;
    sheet.keys(kit, wiring);
    let name = kit.title.split_once(' ').map_or(kit.title, |(_, name)| name);
    sheet.part(10, 20, BOARD - 10, sheet.y, "#e3f2fd", name);
    let own_led =
        kit.has_own_led.then(|| format!(" The LED is the board's own, on {}.", kit.led.0));
    let note = format!("Board pins of the same name are one pin.{}", own_led.unwrap_or_default());
    sheet.text(10, sheet.y + 45, "start", &note);
    let (Sheet { wires, parts, words, .. }, height) = (&sheet, sheet.y + 65);
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{WIDTH}\" height=\"{height}\" \
         viewBox=\"0 0 {WIDTH} {height}\" font-family=\"sans-serif\" font-size=\"13\">\n\
         <title>The wiring for {}</title>\n\
         <rect width=\"{WIDTH}\" height=\"{height}\" fill=\"#fff\"/>\n\
         <g fill=\"none\" stroke-width=\"2\">\n{wires}</g>\n<g stroke=\"{GROUND}\">\n{parts}</g>\n{words}</svg>\n",
        kit.title
    )
}

impl Sheet {
    fn module(&mut self, kit: &Kit, wiring: &Wiring, pins: [Pin; 6], second_enable: Pin) {
        let [five, _, ground] = kit.supplies;
        let top = self.link(ground, GROUND, &wiring.terminal(1, "VSS"));
        self.y += ROW;
        let wiper = self.y;
        self.text(PART + 8, wiper, "start", &wiring.terminal(3, "V0"));
        let bottom = self.link(five, FIVE_VOLTS, &wiring.terminal(2, "VDD"));
        self.wire(GROUND, &format!("M{MIDDLE} {top}V{wiper}"));
        self.wire(FIVE_VOLTS, &format!("M{MIDDLE} {wiper}V{bottom}"));
        self.wire(SIGNAL, &format!("M{PART} {wiper}H{}l8 -5m0 10l-8 -5", MIDDLE + 9));
        self.part(MIDDLE - 7, wiper - 18, 14, 36, "#fff", "");
        self.joint(MIDDLE, top);
        self.joint(MIDDLE, bottom);
        self.text(MIDDLE - 14, wiper, "end", "Contrast, 10 kΩ");

        self.link(ground, GROUND, &wiring.terminal(5, "R/W"));
        for (name, (label, _)) in wiring.signals(pins, second_enable) {
            self.link(label, SIGNAL, &name);
        }
        self.link(five, FIVE_VOLTS, &wiring.terminal(15, "A"));
        self.resistor(MIDDLE, "Backlight, 220 Ω");
        self.link(ground, GROUND, &wiring.terminal(16, "K"));
        self.y += ROW;
        self.text(PART + 8, self.y, "start", "D0 to D3: leave open");
        self.part(PART, 20, WIDTH - PART - 10, self.y, "#e8f5e9", "Display");
    }

    fn backpack(&mut self, kit: &Kit, wiring: &Wiring, [(sda, _), (scl, _)]: [Pin; 2]) {
        let [five, three, ground] = kit.supplies;
        let (left, right) = (MIDDLE - 70, MIDDLE + 70);
        self.link(ground, GROUND, "GND");
        let supply = self.link(five, FIVE_VOLTS, "VCC");
        self.y += ROW;
        let top = self.y - 10;
        let sides = |sheet: &mut Self, low: &str, high: &str| {
            sheet.text(left + 6, sheet.y, "start", low);
            sheet.text(right - 6, sheet.y, "end", high);
        };
        self.lead(three, THREE_VOLTS, left);
        self.wire(FIVE_VOLTS, &format!("M{right} {}h50V{supply}", self.y));
        self.joint(right + 50, supply);
        sides(self, "LV", "HV");
        self.link(sda, SIGNAL, "SDA");
        sides(self, "LV1", "HV1");
        self.link(scl, SIGNAL, "SCL");
        sides(self, "LV2", "HV2");
        self.lead(ground, GROUND, left);
        sides(self, "GND", "");
        self.part(left, top, right - left, self.y + 15 - top, "#fff8e1", "Level shifter");

        let notes = ["Contrast: its potentiometer", "Backlight: its jumper is on"];
        let dual = wiring.is_dual.then_some("Its R/W pin goes to E2");
        for note in notes.into_iter().chain(dual) {
            self.text(PART + 8, self.y, "start", note);
            self.y += 20;
        }
        self.part(PART, 20, WIDTH - PART - 10, self.y - 20, "#e8f5e9", "Display's I2C backpack");
    }

    fn keys(&mut self, kit: &Kit, wiring: &Wiring) {
        let (rail, first) = (PART + 60, self.y + ROW);
        for contact in &wiring.contacts {
            let y = self.lead(contact.pin.0, SIGNAL, MIDDLE - 15);
            self.wire(GROUND, &format!("M{} {y}l28 -12M{} {y}H{rail}", MIDDLE - 15, MIDDLE + 15));
            [MIDDLE - 15, MIDDLE + 15, rail].into_iter().for_each(|x| self.joint(x, y));
            self.text(MIDDLE + 30, y - 10, "start", &contact.title);
        }
        if !kit.has_own_led {
            let y = self.lead(kit.led.0, SIGNAL, MIDDLE);
            self.resistor(MIDDLE - 80, "330 Ω");
            self.wire(GROUND, &format!("M{} {}v16m0 -8H{rail}", MIDDLE + 14, y - 8));
            self.parts +=
                &format!("<path d=\"M{MIDDLE} {}v16l14 -8z\" fill=\"#ffd54f\"/>\n", y - 8);
            self.joint(rail, y);
            self.text(MIDDLE + 30, y - 10, "start", "LED, with its short leg to ground");
        }
        let last = self.lead(kit.supplies[2], GROUND, rail);
        self.wire(GROUND, &format!("M{rail} {first}V{last}"));
    }

    /// A new row, with a wire from a pin of the board.
    fn lead(&mut self, label: &str, colour: &str, end: i32) -> i32 {
        self.y += ROW;
        self.text(BOARD - 8, self.y, "end", label);
        self.wire(colour, &format!("M{BOARD} {}H{end}", self.y));
        self.y
    }

    /// The same, to a pin of the display.
    fn link(&mut self, label: &str, colour: &str, terminal: &str) -> i32 {
        let y = self.lead(label, colour, PART);
        self.text(PART + 8, y, "start", terminal);
        y
    }

    fn resistor(&mut self, x: i32, value: &str) {
        self.part(x - 20, self.y - 6, 40, 12, "#fff", "");
        self.text(x, self.y - 16, "middle", value);
    }

    fn wire(&mut self, colour: &str, path: &str) {
        self.wires += &format!("<path d=\"{path}\" stroke=\"{colour}\"/>\n");
    }

    fn joint(&mut self, x: i32, y: i32) {
        self.parts += &format!("<circle cx=\"{x}\" cy=\"{y}\" r=\"3\"/>\n");
    }

    fn part(&mut self, x: i32, y: i32, width: i32, height: i32, fill: &str, title: &str) {
        self.parts += &format!(
            "<rect x=\"{x}\" y=\"{y}\" width=\"{width}\" height=\"{height}\" fill=\"{fill}\"/>\n"
        );
        let bold = format!("<tspan font-weight=\"bold\">{title}</tspan>");
        self.text(x + width / 2, y + 16, "middle", if title.is_empty() { "" } else { &bold });
    }

    /// Words whose middle is at the height `y`.
    fn text(&mut self, x: i32, y: i32, anchor: &str, words: &str) {
        if !words.is_empty() {
            let y = y + 4;
            self.words +=
                &format!("<text x=\"{x}\" y=\"{y}\" text-anchor=\"{anchor}\">{words}</text>\n");
        }
    }
}
