//! A whole product behind a `Ui`.

use lcd_ui::{Appliance, Fixed, Menu, Str, Surface};

use crate::assert_snapshot;
use crate::owner::Owner;

lcd_ui::include_ui!("../ui/brewery.lcd");

#[derive(Default)]
struct Machine {
    stage: Stage,
    heat: u8,
    target: u8,
    level: [u8; 2],
    folder: u8,
    dry: bool,
    outside: Option<i8>,
}

impl Appliance<Brewery> for Machine {
    fn inputs(&mut self, _: &BrewerySettings, _: u32) -> BreweryInputs {
        let Self { stage, heat, target, level, folder, dry, outside } = *self;
        let (batch, note): (Str<12>, Str<32>) = ("Märzen".into(), Str::new("Żywiec"));
        let files = if folder == 0 { 300 } else { 2 };
        BreweryInputs { stage, heat, target, level, files, folder, faults: 3, dry, batch, note, outside }
    }

    fn handle(&mut self, event: BreweryEvent, menu: &mut Menu<Brewery>, now_ms: u32) {
        use BreweryEvent::*;
        match event {
            Start | Stop => {
                self.stage = if event == Start { Stage::Mashing } else { Stage::Idle };
                menu.go_home(now_ms);
            }
            Target(target) => self.target = target,
            Level(tank, level) => self.level[tank] = level,
            Copy(tank) => {
                let mut settings = menu.settings();
                settings.warmth[1 - tank] = settings.warmth[tank];
                menu.set_settings(&settings);
                menu.cover(BreweryScreen::Copied, now_ms);
            }
            WarmingEntered => self.target = 60,
            Card(0) if self.folder == 0 => self.folder = 1,
            CardUp => self.folder -= 1,
            Begin(_, _, _) | Warmth(_, _, _) | Malt(_) | Kilos(_) | Card(_) | Log(_) => {}
            InletFlow(_) | InletOpen(_) | DrainFlow(_) | DrainOpen(_) | Lamp(_) | Offset(_) => {}
            PlanEntered | PlanLeft | LevelEntered(_) | LevelLeft(_) | CardEntered | CardLeft => {}
            BrewEntered | BrewLeft | WarmingLeft | Brewed | Rinse => {}
            DryDismissed | HotDismissed | LidDismissed => {}
        }
    }

    fn show(&mut self, screen: BreweryScreen, _: &BrewerySettings, surface: Surface<Brewery>) {
        match screen {
            BreweryScreen::Status => surface.show(&Status { stage: self.stage, heat: self.heat }),
            BreweryScreen::Dry => surface.show(&Dry),
            BreweryScreen::Hot => surface.show(&Hot),
            BreweryScreen::Lid => surface.show(&Lid),
            BreweryScreen::Copied => surface.show(&Copied),
        }
    }

    fn entry(&self, list: BreweryItem, index: u16) -> impl AsRef<str> {
        match (list, self.folder, index) {
            (BreweryItem::Card, 0, 0) => "Ležáky/".to_owned(),
            _ => format!("{list:?} {}.{index}", self.folder),
        }
    }
}

fn owner() -> Owner<Brewery, Machine> {
    Owner::new(Brewery::MODULE, Brewery, Machine { heat: 20, ..Machine::default() })
}

#[test]
fn rows_follow_the_machine() {
    let mut owner = owner();
    owner.press("s s").call("jump", |menu, now_ms| menu.jump(BreweryItem::Stop, now_ms)).press("s");
    owner.sense("boiling", |machine| machine.stage = Stage::Boiling);
    owner.call("jump", |menu, now_ms| menu.jump(BreweryItem::Stop, now_ms)).press("s s s ns");
    owner.call("jump", |menu, now_ms| menu.jump(BreweryItem::Target, now_ms)).press("s ++ s s t b");
    owner.sense("target", |machine| machine.target = 75);
    owner.press("nnnnn s s s+s b n s ns b nn");
    owner.sense("outside", |machine| machine.outside = Some(4)).press("s");
    assert_snapshot("rows", &owner.notes);
}

#[test]
fn loops_make_arrays() {
    let mut owner = owner();
    owner.press("snn s s s + s s - s n s ss + b n s ++ s n s ns").wait(3).press("b n s b n s + s b");
    let settings = owner.ui.menu().settings();
    let _: (&[[lcd_ui::Time; 2]; 2], &[[u8; 2]; 2]) = (&settings.begin, &settings.warmth);
    owner.call("jump", |menu, now_ms| menu.jump(BreweryItem::Copy(1), now_ms));
    assert_eq!(owner.ui.menu().selected(), Some(BreweryItem::Copy(1)));
    owner.wait(31);
    assert_snapshot("loops", &format!("{}{settings:?}\n", owner.notes));
}

#[test]
fn a_wizard_leads_through_its_steps() {
    let mut owner = owner();
    owner.press("snnn s n s b s + s s").sense("warm", |machine| machine.heat = 40);
    owner.sense("hot", |machine| machine.heat = 58).press("s n s s b s").wait(40).press("b");
    assert_snapshot("wizard", &owner.notes);
}

#[test]
fn lists_and_browsers_ask_for_their_entries() {
    let mut owner = owner();
    owner.press("snnnn s s n s b tt s b n s n s s pp s");
    assert_snapshot("lists", &owner.notes);
}

#[test]
fn items_open_from_elsewhere() {
    let mut owner = owner();
    owner.press("b + + s - - b + +").wait(31).press("n");
    assert_eq!(owner.ui.menu().settings().offset, Fixed(2));
    owner.call("open", |menu, now_ms| menu.open(BreweryItem::Rinse, now_ms)).press("ns sn");
    owner.call("open", |menu, now_ms| menu.open(BreweryItem::About, now_ms)).press("s");
    owner.call("open", |menu, now_ms| menu.open(BreweryItem::InletFlow, now_ms)).press("+s");
    owner.call("stay lit", |menu, _| menu.stay_lit(true)).wait(31);
    assert_snapshot("opening", &owner.notes);
}

#[test]
fn alarms_wait_their_turn() {
    let mut owner = owner();
    owner.press("snnnnnnsss+").call("cover", |menu, now_ms| menu.cover(BreweryScreen::Lid, now_ms));
    owner.sense("dry", |machine| machine.dry = true).sense("hot", |machine| machine.heat = 110);
    owner.press("s").call("withdraw", |menu, now_ms| menu.withdraw(BreweryScreen::Lid, now_ms));
    owner.sense("wet", |machine| machine.dry = false).press("s");
    owner.sense("cool", |machine| machine.heat = 20).sense("hot", |machine| machine.heat = 110);
    assert_snapshot("alarms", &owner.notes);
}
