//! A few cells of free drawing.

use crate::pack::Pack;

/// Dots that cover `COLUMNS` by `ROWS` cells, for a field of the same type. Each cell takes a
/// glyph slot, and only the rows that have changed are uploaded.
///
/// With the `graphics` feature it is an embedded-graphics `DrawTarget`. The gaps between cells
/// are not part of it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Canvas<const COLUMNS: usize, const ROWS: usize> {
    cells: [[[u8; 8]; COLUMNS]; ROWS],
}

impl<const COLUMNS: usize, const ROWS: usize> Canvas<COLUMNS, ROWS> {
    /// Its width in dots.
    pub const WIDTH: usize = COLUMNS * 5;
    /// Its height in dots.
    pub const HEIGHT: usize = ROWS * 8;

    /// A canvas with no dot lit.
    pub const fn new() -> Self {
        Self { cells: [[[0; 8]; COLUMNS]; ROWS] }
    }

    /// Lights or clears a dot, counted from the top left. One off the canvas is ignored.
    pub fn set(&mut self, x: usize, y: usize, lit: bool) {
        if let Some(cell) = self.cells.get_mut(y / 8).and_then(|row| row.get_mut(x / 5)) {
            let dot = 0x10 >> (x % 5);
            cell[y % 8] = if lit { cell[y % 8] | dot } else { cell[y % 8] & !dot };
        }
    }
}

impl<const COLUMNS: usize, const ROWS: usize> Default for Canvas<COLUMNS, ROWS> {
    fn default() -> Self {
        Self::new()
    }
}

impl<B, const COLUMNS: usize, const ROWS: usize> Pack<B> for Canvas<COLUMNS, ROWS> {
    const SIZE: usize = COLUMNS * ROWS * 8;

    fn pack(&self, bytes: &mut [u8]) {
        let rows = self.cells.as_flattened().as_flattened();
        bytes.iter_mut().zip(rows).for_each(|(byte, row)| *byte = *row);
    }
}

#[cfg(feature = "graphics")]
mod graphics {
    use embedded_graphics_core::Pixel;
    use embedded_graphics_core::pixelcolor::BinaryColor;
    use embedded_graphics_core::prelude::{DrawTarget, OriginDimensions, Size};

    use super::Canvas;

    impl<const COLUMNS: usize, const ROWS: usize> OriginDimensions for Canvas<COLUMNS, ROWS> {
        fn size(&self) -> Size {
            Size::new(Self::WIDTH as u32, Self::HEIGHT as u32)
        }
    }

    impl<const COLUMNS: usize, const ROWS: usize> DrawTarget for Canvas<COLUMNS, ROWS> {
        type Color = BinaryColor;
        type Error = core::convert::Infallible;

        fn draw_iter<I>(&mut self, pixels: I) -> Result<(), Self::Error>
        where
            I: IntoIterator<Item = Pixel<BinaryColor>>,
        {
            for Pixel(point, color) in pixels {
                if let (Ok(x), Ok(y)) = (point.x.try_into(), point.y.try_into()) {
                    self.set(x, y, color.is_on());
                }
            }
            Ok(())
        }
    }
}
