//! Settings that are declared in loops.

use std::time::Duration;

use crate::memory::Memory;

macro_rules! firmware {
    ($module:ident, $days:tt, $last:literal) => {
        mod $module {
            lcd_ui::ui! {
                display 16x2;
                enum Day $days
                menu Week {
                    for day in Day {
                        for n in 1..=$last { number warmth "{n}": u8 = 20, range: 0..=99; }
                        text name "Name", length: 4;
                    }
                    duration boost "Boost" = 1 h, range: 0 h..=24 h;
                }
            }
        }
    };
}

firmware!(first, { Mon, Tue }, 2);
firmware!(grown, { Sun, Mon, Tue }, 3);
firmware!(shrunk, { Tue }, 1);

#[test]
fn an_array_that_grows_or_shrinks_keeps_the_elements_that_remain() {
    let (name, boost) =
        (["a", "bc"].map(|name| name.try_into().unwrap()), Duration::from_secs(86_400));
    let saved = first::WeekSettings { warmth: [[1, 2], [3, 4]], name, boost };
    for mut memory in Memory::all() {
        assert_eq!(memory.save(&saved).unwrap(), 7);
        let ((grown, lost), (shrunk, also_lost)) =
            (memory.load::<grown::WeekSettings>(), memory.load::<shrunk::WeekSettings>());
        assert_eq!(grown.warmth, [[20, 20, 20], [1, 2, 20], [3, 4, 20]]);
        assert_eq!(
            (grown.name.each_ref().map(|name| name.as_str()), grown.boost),
            (["", "a", "bc"], boost)
        );
        assert_eq!((shrunk.warmth, shrunk.name[0].as_str()), ([[3]], "bc"));
        assert_eq!((lost.len(), also_lost.len()), (0, 0));
    }
}
