//! What the manual promises of a PIN.

use fastrand::Rng;
use lcd_ui::Key::{self, Back, Digit, Increase, Next, Select};
use lcd_ui::Menu;

lcd_ui::ui! {
    display 16x2;
    screen Rest { row "Rest"; }
    screen Fire { row "Fire"; }
    screen Saved { row "Saved"; }
    screen Secret { row "Secret"; }
    menu Safe {
        home Rest;
        idle light;
        alarm Fire;
        message Saved, for: 60 s;
        submenu owner "Owner", pin: code {
            action open "Open";
            text code "Code" = "1203", length: 4;
            link secret "Secret", screen: Secret;
        }
        submenu guest "Guest", pin: "77" { action ring "Ring"; }
        number light "Light": u8 = 30, range: 0..=200;
    }
}

const DAY_MS: u32 = 86_400_000;

fn is_inside(menu: &Menu<Safe>) -> bool {
    matches!(menu.selected(), Some(SafeItem::Open | SafeItem::Code | SafeItem::Secret))
}

fn safe(code: &str, light: u8) -> Menu<Safe> {
    let mut menu = Menu::new(Safe);
    menu.set_settings(&SafeSettings { code: code.try_into().unwrap(), light });
    menu
}

fn try_keys(
    menu: &mut Menu<Safe>,
    page: SafeItem,
    keys: impl IntoIterator<Item = Key>,
    now_ms: u32,
) {
    menu.jump(page, now_ms);
    [Select].into_iter().chain(keys).for_each(|key| _ = menu.update(key, now_ms));
}

fn digits(text: &str) -> Vec<Key> {
    text.bytes().map(|digit| Digit(digit - b'0')).collect()
}

#[test]
fn a_page_locks_by_the_time_since_the_last_key_whatever_else_happens() {
    type Turn = fn(&mut Menu<Safe>, u32);
    let cases: [(u8, u32, u32, Turn); 6] = [
        (30, 30_000, 1000, |menu, now_ms| menu.cover(SafeScreen::Fire, now_ms)),
        (30, 30_000, 1000, |menu, now_ms| menu.cover(SafeScreen::Saved, now_ms)),
        (30, 30_000, 1000, Menu::wake),
        (0, 60_000, 1000, |_, _| {}),
        (30, 25 * DAY_MS, 25 * DAY_MS, |_, _| {}),
        (0, 49 * DAY_MS, 49 * DAY_MS, Menu::wake),
    ];
    for (light, locks_at, every, turn) in cases {
        let mut menu = safe("1203", light);
        try_keys(&mut menu, SafeItem::Owner, digits("1203"), 0);
        for now_ms in (0..=locks_at).step_by(every as usize) {
            turn(&mut menu, now_ms);
            menu.update(None, now_ms);
            assert_eq!(is_inside(&menu), now_ms < locks_at, "{light} s, at {now_ms} ms");
        }
    }
}

#[test]
fn one_pin_does_not_forgive_the_wrong_tries_of_another() {
    let (mut menu, mut now_ms) = (Menu::new(Safe), 0);
    for wait_ms in [1000, 2000, 4000, 8000] {
        try_keys(&mut menu, SafeItem::Owner, digits("0000"), now_ms);
        try_keys(&mut menu, SafeItem::Guest, digits("77"), now_ms + wait_ms - 1);
        assert_eq!(menu.selected(), Some(SafeItem::Guest));
        now_ms += wait_ms;
        try_keys(&mut menu, SafeItem::Guest, digits("77"), now_ms);
        assert_eq!(menu.selected(), Some(SafeItem::Ring));
    }
}

#[test]
fn what_is_stored_is_what_opens_it() {
    let opens = |stored: &str, keys: Vec<Key>| {
        let mut menu = safe(stored, 30);
        try_keys(&mut menu, SafeItem::Owner, keys, 0);
        is_inside(&menu)
    };
    let letter = |letter: u8| [vec![Increase; usize::from(letter - b'0')], vec![Select]].concat();
    assert!(!opens("ABCD", digits("0000")) && !opens("", digits("0000")));
    assert!(!opens("12", digits("1200")) && !opens("1200", digits("12")));
    assert!(opens("ABCD", b"ABCD".map(letter).concat()));
    assert!(opens("12", vec![Digit(1), Digit(2), Select]) && opens("", vec![Select]));
}

#[test]
fn the_editor_of_a_pin_offers_only_digits() {
    for turns in 0..25 {
        let mut menu = Menu::new(Safe);
        try_keys(&mut menu, SafeItem::Code, [vec![Increase; turns], vec![Select; 4]].concat(), 0);
        let code = menu.settings().code;
        assert_eq!(code.as_str(), format!("{}203", (1 + turns) % 10));
        try_keys(&mut menu, SafeItem::Owner, digits(&code), 0);
        assert!(is_inside(&menu));
    }
}

/// The model knows only what has been typed and when.
#[test]
fn no_history_gets_in_without_the_pin_sooner_than_the_wait_or_stays_in_unattended() {
    let (mut entries, mut lockings, mut longest_wait) = (0, 0, 0);
    for seed in 0..60 {
        let mut rng = Rng::with_seed(seed);
        let light = [0, 5, 30, 200][rng.usize(..4)];
        let lock_ms = if light == 0 { 60_000 } else { 1000 * u64::from(light) };
        let (mut menu, start) = (safe("1203", light), rng.u32(..));
        let (mut now, mut last_key, mut wait_until, mut wrong) = (0u64, 0, 0, 0);
        let (mut typed, mut planned) = (String::new(), Vec::new());
        for step in 0..1500 {
            now += match rng.u8(..100) {
                0 => rng.u64(..49 * u64::from(DAY_MS)),
                1..5 => rng.u64(..2 * lock_ms),
                _ => rng.u64(..1500),
            };
            let (now_ms, was_inside) = (start.wrapping_add(now as u32), is_inside(&menu));
            match rng.u8(..30) {
                0 => menu.cover([SafeScreen::Fire, SafeScreen::Saved][rng.usize(..2)], now_ms),
                1 | 2 => menu.uncover(now_ms),
                3..15 => menu.wake(now_ms),
                15 => menu.stay_lit(rng.bool()),
                _ => {}
            }
            menu.update(None, now_ms);
            if now - last_key >= lock_ms {
                assert!(!is_inside(&menu), "seed {seed}, step {step}");
                assert_ne!(menu.screen(), Some(SafeScreen::Secret), "seed {seed}, step {step}");
                lockings += usize::from(was_inside);
            }

            let is_asked = menu.is_editing() && menu.selected() == Some(SafeItem::Owner);
            if !is_asked {
                (typed, planned) = Default::default();
            } else if planned.is_empty() && typed.is_empty() {
                planned = digits(["3021", "4021", "3020"][rng.usize(..3)]);
            }
            let key = match menu.selected() {
                _ if rng.u8(..5) == 0 => continue,
                _ if menu.screen().is_some() || !menu.is_awake() => Select,
                _ if is_asked && now < wait_until => Digit(rng.u8(..4)),
                _ if is_asked => planned.pop().unwrap_or(Back),
                Some(SafeItem::Code) => Next,
                _ => [Select, Select, Back, Next][rng.usize(..4)],
            };
            let key = if key == Next && !is_inside(&menu) { Select } else { key };
            let (was_inside, wait_left) = (is_inside(&menu), menu.next_tick());
            menu.update(key, now_ms);
            last_key = now;
            if let (Digit(digit), true) = (key, now >= wait_until) {
                typed.push(char::from(b'0' + digit));
            }
            let has_entered = is_inside(&menu) && !was_inside;
            assert!(!has_entered || typed == "1203", "seed {seed}, step {step}: {wait_left:?}");
            if has_entered {
                (entries, wrong) = (entries + 1, 0);
            } else if typed.len() == 4 && typed != "1203" {
                longest_wait = longest_wait.max(1000 << wrong.min(9));
                (wait_until, wrong) = (now + (1000 << wrong.min(9)), wrong + 1);
                typed.clear();
            } else if typed.len() == 4 {
                // Only a gap that could be a clock set back leaves a wait running.
                break;
            }
        }
    }
    assert!(
        entries > 500 && lockings > 50 && longest_wait >= 32_000,
        "{entries} {lockings} {longest_wait}"
    );
}
