//! The self-test's pages, which a user holds a real module against.

use lcd_ui::self_test::{Input, SelfTest};
use lcd_ui_sim::{Geometry, Glass, Module, Rom, Sim};

/// Each picture's name and glass.
pub(super) fn pages() -> Vec<(String, Glass)> {
    let plain = |geometry: Option<Geometry>| Module::plain(geometry.expect("the size exists"));
    let is_ruler = |text: &str| text.starts_with("...4");
    let mut pages = vec![
        ("ruler-20x4".into(), page(plain(Geometry::new(20, 4)), is_ruler)),
        ("ruler-16x1".into(), page(plain(Geometry::new(16, 1)), is_ruler)),
        ("ruler-16x1-linear".into(), page(plain(Geometry::linear(16)), is_ruler)),
        ("slots".into(), page(plain(Geometry::new(16, 2)), |text| text.contains("Slots"))),
    ];
    for rom in [Rom::A00, Rom::A02, Rom::Western, Rom::Cyrillic, Rom::Western1, Rom::ST7032] {
        let glass = page(plain(Geometry::new(8, 1)).with_rom(rom), |text| text.starts_with("ROM"));
        pages.push((format!("rom-{rom:?}").to_lowercase(), glass));
    }
    pages
}

/// The first page whose text is wanted.
fn page(module: Module, is_wanted: impl Fn(&str) -> bool) -> Glass {
    let (sim, mut found) = (Sim::new(module), None);
    let look = |now_ms: u32| {
        if found.is_none() && now_ms.is_multiple_of(1000) {
            found = Some(sim.glass()).filter(|glass| is_wanted(&glass.rows().concat()));
        }
        Input::Key(None)
    };
    assert!(SelfTest::new(sim.delay()).with_input(look).run(&mut sim.gpio()).is_ok());
    found.expect("the self-test shows the page")
}
