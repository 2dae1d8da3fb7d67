//! What the enums of a block can tell of their variants.

/// The label and the index of a variant. Each enum that a block declares has this trait, and its
/// methods are there only where it is imported, so they cannot clash with yours.
///
/// ```
/// use lcd_ui::enums::Variant;
///
/// lcd_ui::ui! { enum Baud { Slow = 9600 "9600 Bd", Fast = 115_200 "115 kBd" } }
///
/// assert_eq!((Baud::Fast.label(), Baud::Fast.index()), ("115 kBd", 1));
/// assert_eq!(Baud::from_index(0).map(|baud| baud as u32), Some(9600));
/// ```
pub trait Variant: Copy {
    /// Its label as the source writes it.
    fn label(self) -> &'static str;

    /// Its place among the variants, counted from 0.
    fn index(self) -> usize;

    /// The variant at this place, if there is one.
    fn from_index(index: usize) -> Option<Self>;
}
