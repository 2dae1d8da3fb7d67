//! The glass as dots, at the sizes of its module's datasheet.

mod raster;
mod snapshot;

use std::io;
use std::path::Path;

use crate::safe_write;
use embedded_graphics::pixelcolor::Rgb888;
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;
pub(crate) use raster::Raster;

use crate::Glass;
use crate::datasheet::DotSizes;

/// The colours that a module is sold in.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Tint {
    /// Dark dots on yellow-green.
    #[default]
    YellowGreen,
    /// Dark blue dots on grey.
    Grey,
    /// White dots on blue, which need the backlight.
    Blue,
}

impl Tint {
    /// The colours of the background, of a dot that is off, and of one that is on.
    pub(crate) fn colors(self, [red, green, blue]: [bool; 3]) -> [Rgb888; 3] {
        let is_lit = red || green || blue;
        let colors: [u32; 3] = match (self, is_lit) {
            (Self::YellowGreen, true) => [0xA4C427, 0x98B724, 0x1C2A10],
            (Self::YellowGreen, false) => [0x6B7A48, 0x637142, 0x1A2212],
            (Self::Grey, true) => [0xC3CBC4, 0xB6BEB9, 0x222A4A],
            (Self::Grey, false) => [0x838A84, 0x7A817C, 0x1E2338],
            (Self::Blue, true) => [0x1F45DB, 0x1A3AC2, 0xE6EEFF],
            (Self::Blue, false) => [0x0C1540, 0x0A1238, 0x28335F],
        };
        // A coloured backlight lacks some of white's light.
        let channel = |color: u32, shift: u32, is_on: bool| {
            (color >> shift) as u8 / if is_on || !is_lit { 1 } else { 4 }
        };
        colors.map(|color| {
            Rgb888::new(channel(color, 16, red), channel(color, 8, green), channel(color, 0, blue))
        })
    }
}

/// A picture of the glass, which can be saved or drawn into any `embedded-graphics` target.
#[derive(Clone, Debug)]
pub struct Picture {
    glass: Glass,
    tint: Tint,
    pixels_per_mm: u32,
}

/// Sizes in pixels along one axis.
#[derive(Clone, Copy)]
struct Axis {
    dot: u32,
    dot_pitch: u32,
    cell_pitch: u32,
    margin: u32,
    length: u32,
}

impl Axis {
    fn start(self, cell: u8, dot: usize) -> i32 {
        (self.margin + u32::from(cell) * self.cell_pitch + dot as u32 * self.dot_pitch) as i32
    }
}

impl Glass {
    /// Its picture in yellow-green, at 20 pixels to the millimetre.
    pub fn picture(&self) -> Picture {
        Picture { glass: self.clone(), tint: Tint::default(), pixels_per_mm: 20 }
    }

    /// A cell's rows of dots with any cursor on them. A blinking cell is shown as its block.
    pub(crate) fn lit_dots(&self, row: u8, column: u8, shows_block: bool) -> Vec<u8> {
        let mut dots = self.cell(row, column).dots().to_vec();
        for cursor in
            self.cursors().iter().filter(|cursor| (cursor.row, cursor.column) == (row, column))
        {
            let first = if cursor.blink && shows_block {
                0
            } else {
                dots.len() - usize::from(cursor.underline)
            };
            dots[first..].fill(0x1F);
        }
        dots
    }
}

impl Picture {
    /// The same in other colours.
    #[must_use]
    pub fn with_tint(self, tint: Tint) -> Self {
        Self { tint, ..self }
    }

    /// The same at another scale, from 2 to 100. At 20, the small modules' sizes are whole pixels.
    #[must_use]
    pub fn with_pixels_per_mm(self, pixels: u32) -> Self {
        Self { pixels_per_mm: pixels.clamp(2, 100), ..self }
    }

    /// It as the bytes of a PNG file.
    pub fn to_png(&self) -> Vec<u8> {
        self.raster().to_png()
    }

    /// Writes it to a PNG file.
    ///
    /// # Errors
    ///
    /// If the file cannot be written. One that was there is then as it was.
    pub fn save_png(&self, path: impl AsRef<Path>) -> io::Result<()> {
        safe_write::replace(path.as_ref(), &self.to_png(), |_| true)
    }

    pub(crate) fn raster(&self) -> Raster {
        let mut raster = Raster::new(self.size());
        let Ok(()) = self.draw(&mut raster);
        raster
    }

    fn axes(&self) -> [Axis; 2] {
        let (sizes, geometry) = (DotSizes::of(self.glass.module()), self.glass.module().geometry());
        let pixels = |size: u32| (size * self.pixels_per_mm + 50) / 100;
        let counts = [(geometry.columns(), 5, 5), (geometry.rows(), geometry.dot_rows(), 8)];
        std::array::from_fn(|axis| {
            let (cells, dots, usual_dots) = counts[axis];
            let dot_pitch = pixels(sizes.dot_pitch[axis]).max(1);
            // Dots stay apart wherever there is a pixel to spare for that.
            let dot = pixels(sizes.dot[axis]).min(dot_pitch - u32::from(dot_pitch > 2)).max(1);
            let gap = pixels(sizes.cell_pitch[axis] - usual_dots * sizes.dot_pitch[axis]).max(1);
            let (cell_pitch, margin) =
                (u32::from(dots) * dot_pitch + gap, pixels(sizes.margin[axis]));
            let length = 2 * margin + u32::from(cells) * cell_pitch - gap - (dot_pitch - dot);
            Axis { dot, dot_pitch, cell_pitch, margin, length }
        })
    }
}

impl OriginDimensions for Picture {
    fn size(&self) -> Size {
        self.axes().map(|axis| axis.length).into()
    }
}

impl Drawable for Picture {
    type Color = Rgb888;
    type Output = ();

    fn draw<D: DrawTarget<Color = Rgb888>>(&self, target: &mut D) -> Result<(), D::Error> {
        let ([across, down], geometry) = (self.axes(), self.glass.module().geometry());
        let [background, dark, lit] = self.tint.colors(self.glass.backlight_rgb());
        target.fill_solid(&self.bounding_box(), background)?;
        for (row, column) in (0..geometry.rows())
            .flat_map(|row| (0..geometry.columns()).map(move |column| (row, column)))
        {
            for (y, dots) in self.glass.lit_dots(row, column, true).into_iter().enumerate() {
                for x in 0..5 {
                    let dot = Rectangle::new(
                        Point::new(across.start(column, x), down.start(row, y)),
                        Size::new(across.dot, down.dot),
                    );
                    target.fill_solid(&dot, if dots << x & 0x10 == 0 { dark } else { lit })?;
                }
            }
        }
        Ok(())
    }
}

/// Draws its [`picture`](Glass::picture).
impl Drawable for Glass {
    type Color = Rgb888;
    type Output = ();

    fn draw<D: DrawTarget<Color = Rgb888>>(&self, target: &mut D) -> Result<(), D::Error> {
        self.picture().draw(target)
    }
}
