//! Compares a picture with a PNG file.

use std::fs::{self, File};
use std::io::BufReader;
use std::path::Path;

use crate::safe_write;
use embedded_graphics::prelude::{RgbColor, Size};

use super::{Picture, Raster, Tint};

const ACCEPT: &str = "LCD_UI_ACCEPT";
const DIFFERENT: [u8; 3] = [0xFF, 0x00, 0x40];

impl Picture {
    /// Asserts that it has the pixels of a PNG file.
    ///
    /// With the environment variable `LCD_UI_ACCEPT=1`, it replaces the file instead, unless that
    /// holds something other than a picture of a display.
    ///
    /// # Panics
    ///
    /// If the file is missing or differs. Beside it are then `NAME.new.png` with this picture, and
    /// `NAME.diff.png` with the differing pixels in red.
    #[track_caller]
    pub fn assert_matches(&self, path: impl AsRef<Path>) {
        let (path, raster) = (path.as_ref(), self.raster());
        let (new, diff) = (path.with_extension("new.png"), path.with_extension("diff.png"));
        // Those of an earlier failure, if there was one.
        for stale in
            [&new, &diff].into_iter().filter(|path| File::open(path).is_ok_and(Self::is_in))
        {
            let _ = fs::remove_file(stale);
        }
        let (problem, difference) = match read(path) {
            Err(error) => (format!("cannot be read ({error})"), None),
            Ok((size, _)) if size != raster.size => {
                (format!("is {size}, and the picture is {}", raster.size), None)
            }
            Ok((_, pixels)) => match difference(&raster, &pixels) {
                (0, _) => return,
                (count, difference) => (
                    format!("differs in {count} pixels, which are red in {}", diff.display()),
                    Some(difference),
                ),
            },
        };
        if std::env::var_os(ACCEPT).is_some_and(|value| value == "1") {
            return save(path, &raster);
        }
        save(&new, &raster);
        difference.iter().for_each(|difference| save(&diff, difference));
        panic!(
            "{} {problem}\n{}\nif {} is right, run again with {ACCEPT}=1",
            path.display(),
            self.glass,
            new.display()
        );
    }

    /// Whether a file is a PNG in the colours of one tint alone, or of a difference between two.
    #[doc(hidden)]
    pub fn is_in(file: File) -> bool {
        let mut decoder = png::Decoder::new(BufReader::new(file));
        decoder.set_transformations(png::Transformations::normalize_to_color8());
        let Ok(mut reader) = decoder.read_info() else { return false };
        let (samples, mut palettes) = (reader.output_color_type().0.samples(), palettes());
        let mut last = None;
        while let Ok(row) = reader.next_row() {
            let Some(row) = row else { return true };
            for color in row.data().chunks(samples).map(color) {
                if last.replace(color) != Some(color) {
                    palettes.retain(|palette| palette.contains(&color));
                }
            }
            if palettes.is_empty() {
                break;
            }
        }
        false
    }
}

/// The colours that can be in one file, for each tint and backlight.
fn palettes() -> Vec<Vec<[u8; 3]>> {
    let mut palettes = Vec::new();
    for tint in [Tint::YellowGreen, Tint::Grey, Tint::Blue] {
        for lights in 0..8 {
            let colors = tint
                .colors([1, 2, 4].map(|light| lights & light != 0))
                .map(|color| [color.r(), color.g(), color.b()]);
            palettes.extend([colors.into(), colors.iter().map(faded).chain([DIFFERENT]).collect()]);
        }
    }
    palettes
}

fn faded(color: &[u8; 3]) -> [u8; 3] {
    [128 + color[1] / 2; 3]
}

fn color(samples: &[u8]) -> [u8; 3] {
    samples.first_chunk().copied().unwrap_or([samples[0]; 3])
}

#[track_caller]
fn save(path: &Path, raster: &Raster) {
    let written = path
        .parent()
        .map_or(Ok(()), fs::create_dir_all)
        .and_then(|()| safe_write::replace(path, &raster.to_png(), Picture::is_in));
    written.unwrap_or_else(|error| panic!("cannot write {}: {error}", path.display()));
}

/// The size and the colours of a file, however a tool has since packed it.
fn read(path: &Path) -> Result<(Size, Vec<[u8; 3]>), png::DecodingError> {
    let mut decoder = png::Decoder::new(BufReader::new(File::open(path)?));
    decoder.set_transformations(png::Transformations::normalize_to_color8());
    let mut reader = decoder.read_info()?;
    let mut bytes = vec![0; reader.output_buffer_size().ok_or(png::DecodingError::LimitsExceeded)?];
    let frame = reader.next_frame(&mut bytes)?;
    Ok((
        Size::new(frame.width, frame.height),
        bytes.chunks(frame.color_type.samples()).map(color).collect(),
    ))
}

/// How many pixels differ, and the picture faded with those in red.
fn difference(actual: &Raster, expected: &[[u8; 3]]) -> (usize, Raster) {
    let faded = actual.palette.iter().map(faded);
    let mut marked =
        Raster { size: actual.size, palette: faded.collect(), pixels: actual.pixels.clone() };
    let (red, mut count) = (marked.index_of(DIFFERENT), 0);
    for (pixel, expected) in marked.pixels.iter_mut().zip(expected) {
        if actual.palette[usize::from(*pixel)] != *expected {
            (*pixel, count) = (red, count + 1);
        }
    }
    (count, marked)
}
