//! Glyph art from a PNG.

use std::io::Cursor;
use std::path::Path;

use png::{Decoder, DecodingError, Transformations};

use super::{FileError, read_bytes};

/// The dots across and down of the widest and the tallest display.
const MAX_SIZE: (u32, u32) = (200, 40);

/// The least difference of brightness, out of 255, that is a shape and not noise.
const CONTRAST: u8 = 24;

/// Reads a PNG as rows of dots, one to a pixel. A dark, opaque pixel is lit. Where that would make
/// all dots alike, whatever stands out from the background is lit.
pub fn read_png(path: impl AsRef<Path>) -> Result<Vec<Vec<bool>>, FileError> {
    parse_png(&read_bytes(path.as_ref())?)
}

/// As [`read_png`], from the bytes of a file.
pub fn parse_png(bytes: &[u8]) -> Result<Vec<Vec<bool>>, FileError> {
    if !bytes.starts_with(b"\x89PNG") {
        let help = "export it as PNG from an image editor: renaming it is not enough";
        return Err(FileError::new("the file is not a PNG picture", help));
    }
    let mut decoder = Decoder::new(Cursor::new(bytes));
    decoder.set_transformations(Transformations::normalize_to_color8());
    decoder.set_ignore_text_chunk(true);
    decoder.set_ignore_iccp_chunk(true);

    let (width, height) = decoder.read_header_info().map_err(damaged)?.size();
    let (max_width, max_height) = MAX_SIZE;
    if width > max_width || height > max_height {
        return Err(FileError::new(
            format!("the picture is {width}x{height}, and the limit is {max_width}x{max_height}"),
            "scale it down so that one pixel is one dot: a cell is 5x8",
        ));
    }

    let mut reader = decoder.read_info().map_err(damaged)?;
    let mut pixels = vec![0; reader.output_buffer_size().unwrap_or_default()];
    let frame = reader.next_frame(&mut pixels).map_err(damaged)?;
    let samples = pixels[..frame.buffer_size()].chunks(frame.color_type.samples());
    let dots = lit(&samples.map(Pixel::new).collect::<Vec<_>>());
    Ok(dots.chunks(frame.width as usize).map(Vec::from).collect())
}

struct Pixel {
    luma: u8,
    alpha: u8,
}

impl Pixel {
    fn new(samples: &[u8]) -> Self {
        let (colour, alpha) = match samples {
            [_, alpha] | [_, _, _, alpha] => (&samples[..samples.len() - 1], *alpha),
            _ => (samples, u8::MAX),
        };
        // The weights of Rec. 601, in thousandths. Grey stands for all three.
        let weighted = colour.iter().cycle().zip([299, 587, 114]);
        let luma: u32 = weighted.map(|(&sample, weight)| u32::from(sample) * weight).sum();
        Self { luma: (luma / 1000) as u8, alpha }
    }
}

fn lit(pixels: &[Pixel]) -> Vec<bool> {
    let those = |is_lit: &dyn Fn(&Pixel) -> bool| pixels.iter().map(is_lit).collect::<Vec<_>>();
    let dark = those(&|pixel| pixel.alpha >= 128 && pixel.luma < 128);
    if dark.contains(&true) && dark.contains(&false) {
        return dark;
    }
    let middle = |of: fn(&Pixel) -> u8| {
        let (least, most) = (pixels.iter().map(of).min()?, pixels.iter().map(of).max()?);
        (most - least >= CONTRAST).then_some(least.midpoint(most))
    };
    let has_clear = pixels.iter().any(|pixel| pixel.alpha < 128);
    match (middle(|pixel| pixel.alpha), middle(|pixel| pixel.luma)) {
        (Some(alpha), _) if has_clear => those(&|pixel| pixel.alpha > alpha),
        // The background is the darker of two dark shades, or the lighter of two light ones.
        (_, Some(luma)) if !has_clear => those(&|pixel| (pixel.luma > luma) == dark[0]),
        _ => dark,
    }
}

/// Adds dark dots on the right to make up whole cells, and below to make up `height` rows.
pub fn pad(rows: &mut Vec<Vec<bool>>, height: usize) {
    let width = rows.first().map_or(0, Vec::len).next_multiple_of(5);
    rows.resize(height, Vec::new());
    rows.iter_mut().for_each(|row| row.resize(width, false));
}

/// A doubt about art whose background seems to be lit. Such art may also be meant as it is.
pub fn negative(rows: &[Vec<bool>]) -> Option<FileError> {
    let (top, bottom) = (rows.first()?, rows.last()?);
    let corners = [top.first()?, top.last()?, bottom.first()?, bottom.last()?];
    let (lit, all) = (rows.iter().flatten().filter(|&&lit| lit).count(), rows.len() * top.len());
    let is_ground_lit = corners.into_iter().filter(|&&lit| lit).count() >= 3 && 2 * lit > all;
    (is_ground_lit && lit < all).then(|| {
        FileError::new(
            "the picture seems to be light on dark, and it is the dark pixels that are lit",
            "if this gives the negative of your shape, draw it dark on light, or use `invert(...)`",
        )
    })
}

/// A doubt about art that is made of equal squares, as an enlarged export is.
pub fn scaled(rows: &[Vec<bool>]) -> Option<FileError> {
    let (width, height) = (rows.first()?.len(), rows.len());
    let is_made_of = |&side: &usize| {
        let is_even = |y: usize| (0..width).all(|x| rows[y][x] == rows[y - y % side][x - x % side]);
        width % side == 0 && height % side == 0 && (0..height).all(is_even)
    };
    let is_plain = rows.iter().flatten().all(|&lit| lit == rows[0][0]);
    let side = (2..=(width / 5).min(height / 7)).rfind(is_made_of).filter(|_| !is_plain)?;
    Some(FileError::new(
        format!("the picture seems to be scaled up {side} times, and each pixel is one dot"),
        format!(
            "unless it is meant to be this large, export it at {}x{}",
            width / side,
            height / side
        ),
    ))
}

fn damaged(error: DecodingError) -> FileError {
    FileError::new(format!("the PNG is damaged: {error}"), "export it again from an image editor")
}
