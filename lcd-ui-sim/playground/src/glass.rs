//! The simulator's picture, as rectangles for a canvas.

use std::convert::Infallible;

use embedded_graphics::pixelcolor::Rgb888;
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;
use lcd_ui_sim::{Glass, Tint};
use serde_json::{Value, json};

/// The rectangles of each colour, in the order in which the colours are first used.
struct Layers(Size, Vec<(Rgb888, Vec<u32>)>);

pub(crate) fn describe(glass: &Glass, tint: Tint) -> Value {
    let picture = glass.picture().with_tint(tint);
    let mut layers = Layers(picture.size(), Vec::new());
    let Ok(()) = picture.draw(&mut layers);
    let Layers(Size { width, height }, layers) = layers;
    let layers = layers.into_iter().map(|(color, boxes)| {
        json!({ "color": format!("#{:06x}", color.into_storage()), "boxes": boxes })
    });
    json!({
        "width": width,
        "height": height,
        "layers": Value::from_iter(layers),
        "text": glass.to_string(),
        "slots": slots(glass),
    })
}

/// The dots of each slot of each controller, or null for one that no cell shows.
fn slots(glass: &Glass) -> Value {
    let geometry = glass.module().geometry();
    let (count, controllers) = (geometry.slots(), geometry.controllers());
    let mut slots = vec![Value::Null; usize::from(count * controllers)];
    for row in 0..geometry.rows() {
        let first = row * controllers / geometry.rows() * count;
        for cell in (0..geometry.columns()).map(|column| glass.cell(row, column)) {
            // Codes 8 to 15 are the slots again, and in the 5x10 font each slot has two codes.
            if cell.code() < 0x10 && cell.code() % 8 < glass.module().slots() * (8 / count) {
                slots[usize::from(first + cell.code() % 8 / (8 / count))] = cell.dots().into();
            }
        }
    }
    slots.into()
}

impl OriginDimensions for Layers {
    fn size(&self) -> Size {
        self.0
    }
}

impl DrawTarget for Layers {
    type Color = Rgb888;
    type Error = Infallible;

    fn draw_iter<I: IntoIterator<Item = Pixel<Rgb888>>>(
        &mut self,
        pixels: I,
    ) -> Result<(), Infallible> {
        pixels.into_iter().try_for_each(|Pixel(point, color)| {
            self.fill_solid(&Rectangle::new(point, Size::new(1, 1)), color)
        })
    }

    fn fill_solid(&mut self, area: &Rectangle, color: Rgb888) -> Result<(), Infallible> {
        let Rectangle { top_left: Point { x, y }, size } = *area;
        let numbers = [x as u32, y as u32, size.width, size.height];
        match self.1.iter_mut().find(|(known, _)| *known == color) {
            Some((_, boxes)) => boxes.extend(numbers),
            None => self.1.push((color, numbers.into())),
        }
        Ok(())
    }
}
