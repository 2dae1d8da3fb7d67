//! A display's size as a type, so that its buffers are no larger than it needs and a screen for
//! another size does not compile.

use core::fmt::Debug;
use core::marker::PhantomData;

use crate::Geometry;
use crate::planner::{BLANK, Cgram, Fixed, GlyphTable, NoGlyphs, Planner, Slots};

/// The size of a display. The `display` line of a screen picks one, and `Lcd` infers it.
///
/// Only lcd-ui implements this trait.
pub trait Panel: Copy + Debug + sealed::Sealed {
    /// The size and addresses.
    fn geometry(self) -> Geometry;

    /// One controller's cells, in any arrangement of arrays.
    #[doc(hidden)]
    type Cells: Cells;

    /// What is known of one controller's CGRAM.
    #[doc(hidden)]
    type Cgram: Cgram<Self>;

    /// A planner for each controller.
    #[doc(hidden)]
    type Planners: AsRef<[Planner<Self>]> + AsMut<[Planner<Self>]>;

    #[doc(hidden)]
    fn planners(self) -> Self::Planners;
}

mod sealed {
    pub trait Sealed {}
}

/// Stable Rust cannot multiply two const parameters, but it can flatten an array of arrays.
#[doc(hidden)]
pub trait Cells: Copy {
    const BLANK: Self;
    fn cells(&self) -> &[u8];
    fn cells_mut(&mut self) -> &mut [u8];
}

impl<const COLUMNS: usize, const ROWS: usize> Cells for [[u8; COLUMNS]; ROWS] {
    const BLANK: Self = [[BLANK; COLUMNS]; ROWS];

    fn cells(&self) -> &[u8] {
        self.as_flattened()
    }

    fn cells_mut(&mut self) -> &mut [u8] {
        self.as_flattened_mut()
    }
}

macro_rules! panel {
    ($panel:ty, [$($parameter:ident),* $(; $glyphs:ident)?], $cells:ty, $cgram:ty, $controllers:literal, |$this:ident| $geometry:expr) => {
        impl<$(const $parameter: usize,)* $($glyphs: GlyphTable)?> sealed::Sealed for $panel {}

        impl<$(const $parameter: usize,)* $($glyphs: GlyphTable)?> Panel for $panel {
            type Cells = $cells;
            type Cgram = $cgram;
            type Planners = [Planner<Self>; $controllers];

            fn geometry($this) -> Geometry {
                $geometry
            }

            #[inline(always)]
            fn planners(self) -> Self::Planners {
                [Planner::new(self); $controllers]
            }
        }
    };
}

/// A display with one controller: `Size<20, 4>`. `Size<16, 1>` is the split kind.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Size<const COLUMNS: usize, const ROWS: usize>;

panel!(Size<COLUMNS, ROWS>, [COLUMNS, ROWS], [[u8; COLUMNS]; ROWS], Slots<Self>, 1, |self| const {
    assert!(COLUMNS * ROWS <= 80, "a controller has 80 cells; a 40x4 is `panel::Dual`");
    Geometry::new(COLUMNS as u8, ROWS as u8).expect("a display has 8 to 40 columns, in 1, 2 or 4 rows")
});

/// A [`Size`] that shows no glyphs, and so keeps no copy of them: `display 20x4 rom_only;`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct RomOnly<const COLUMNS: usize, const ROWS: usize>;

panel!(RomOnly<COLUMNS, ROWS>, [COLUMNS, ROWS], [[u8; COLUMNS]; ROWS], NoGlyphs, 1, |self| {
    Size::<COLUMNS, ROWS>.geometry()
});

/// A [`Size`] whose slots hold the glyphs of one block for good: `display 20x4 fixed_glyphs;`.
///
/// `G` stands for that block and has no name, so write this type as `<Home as Screen>::Panel`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct FixedGlyphs<const COLUMNS: usize, const ROWS: usize, G>(PhantomData<G>);

panel!(FixedGlyphs<COLUMNS, ROWS, G>, [COLUMNS, ROWS; G], [[u8; COLUMNS]; ROWS], Fixed<G>, 1, |self| {
    Size::<COLUMNS, ROWS>.geometry()
});

/// One row at consecutive addresses: `display 16x1 linear;`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Linear<const COLUMNS: usize>;

panel!(Linear<COLUMNS>, [COLUMNS], [[u8; COLUMNS]; 1], Slots<Self>, 1, |self| const {
    Geometry::linear(COLUMNS as u8).expect("a display has 8 to 40 columns")
});

/// One row in the 5x10 font: `display 16x1 tall;`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Tall<const COLUMNS: usize>;

panel!(Tall<COLUMNS>, [COLUMNS], [[u8; COLUMNS]; 1], Slots<Self>, 1, |self| const {
    Geometry::tall(COLUMNS as u8).expect("a display has 8 to 40 columns")
});

/// A 40x4, which has two controllers and two enable lines.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Dual;

panel!(Dual, [], [[u8; 40]; 2], Slots<Self>, 2, |self| const { Geometry::new(40, 4).unwrap() });

// A size known only at run time, for the compiler and the `lcd-ui` command.
panel!(Geometry, [], [[u8; 40]; 2], Slots<Self>, 2, |self| self);
