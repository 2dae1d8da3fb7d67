//! Decimals with a fixed number of places.

mod arithmetic;
mod float;

use core::fmt::{self, Write};
use core::str::FromStr;

/// Room for the 39 digits of the largest integer, a sign, a point and some zeros.
type Digits = heapless::String<64>;

/// A decimal with a fixed number of places, held as a whole number of its smallest step.
///
/// ```
/// let flow: lcd_ui::Fixed<i16, 1> = lcd_ui::Fixed(215);
/// assert_eq!(format!("{flow:>6}"), "  21.5");
/// assert_eq!("21.5".parse(), Ok(flow));
/// ```
///
/// It has `+` and `-`, and `*` and `/` by a whole number. A result that the type cannot hold becomes
/// its highest or its lowest value, so nothing panics. Division rounds half away from zero.
///
/// ```
/// use lcd_ui::Fixed;
///
/// let [first, second] = [21.54, 22.0].map(Fixed::<i16, 1>::from_f32);
/// assert_eq!((first + second) / 2, Fixed(218));
/// assert_eq!(-first * 1000, Fixed(i16::MIN));
/// assert_eq!(first.to_f32(), 21.5);
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Fixed<T, const PLACES: u8>(pub T);

/// It has all of its places, and takes a width, a sign and zeros as an integer does.
impl<T: fmt::Display, const PLACES: u8> fmt::Display for Fixed<T, PLACES> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (mut whole, mut text) = (Digits::new(), Digits::new());
        write!(whole, "{}", self.0)?;
        let digits = whole.trim_start_matches('-');
        let places = usize::from(PLACES);
        let (before, after) =
            digits.split_at_checked(digits.len().saturating_sub(places)).ok_or(fmt::Error)?;
        write!(text, "{before:0>1}")?;
        if places > 0 {
            write!(text, ".{after:0>places$}")?;
        }
        f.pad_integral(!whole.starts_with('-'), "", &text)
    }
}

/// Why a text is not a [`Fixed`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum ParseFixedError {
    /// It is not a sign and digits with at most one point.
    NotANumber,
    /// It has more decimal places than the type, which would have to round it.
    TooPrecise,
    /// The type cannot hold it.
    OutOfRange,
}

impl fmt::Display for ParseFixedError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::NotANumber => "this is not a number: write it like -21.5",
            Self::TooPrecise => "this number has too many decimal places: round it",
            Self::OutOfRange => "this number is out of its type's range",
        })
    }
}

impl core::error::Error for ParseFixedError {}

impl<T: FromStr, const PLACES: u8> FromStr for Fixed<T, PLACES> {
    type Err = ParseFixedError;

    fn from_str(text: &str) -> Result<Self, ParseFixedError> {
        let unsigned = text.strip_prefix(['-', '+']).unwrap_or(text);
        let (before, after) = unsigned.split_once('.').unwrap_or((unsigned, ""));
        let digits = || before.chars().chain(after.chars());
        if digits().next().is_none() || !digits().all(|digit| digit.is_ascii_digit()) {
            return Err(ParseFixedError::NotANumber);
        }
        let (before, after) = (before.trim_start_matches('0'), after.trim_end_matches('0'));
        let places = usize::from(PLACES);
        if after.len() > places {
            return Err(ParseFixedError::TooPrecise);
        }
        let is_negative = text.starts_with('-') && digits().any(|digit| digit != '0');
        let mut whole = Digits::new();
        let written =
            write!(whole, "{}0{before}{after:0<places$}", if is_negative { "-" } else { "" });
        written.ok().and_then(|()| whole.parse().ok()).map(Self).ok_or(ParseFixedError::OutOfRange)
    }
}
