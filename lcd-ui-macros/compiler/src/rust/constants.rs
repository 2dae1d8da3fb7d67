//! Writes a block's constants and its samples as Rust, and reads the crate's constants.

use proc_macro2::{Literal, TokenStream};
use quote::{quote, quote_spanned};

use super::{Code, Generator};
use crate::model::constants::Constant;
use crate::model::types::{Decimal, duration};
use crate::model::{Field, Type};
use crate::tables::Menu;
use crate::tables::bounds::{Bound, Bounded};

impl Generator<'_> {
    pub(super) fn constant(&self, constant: &Constant, code: &mut Code) {
        let Constant { name, kind, sample, foreign, within } = constant;
        if foreign.is_some() {
            let value = self.number_of(constant);
            let Some((low, high)) = *within else {
                // Its path and its type are checked even if nothing uses it.
                return code.implementations.extend(quote!(const _: i128 = #value;));
            };
            let message = format!(
                "`{}` is not within {}..={}, as the block says it is",
                name.text,
                kind.spell_key(low),
                kind.spell_key(high)
            );
            let [low, high] = [low, high].map(|key| i128::from(key) - i128::from(kind.zero_key()));
            let check = quote_spanned!((self.locate)(name.span)=> ::core::assert!(#low <= value && value <= #high, #message));
            code.implementations.extend(quote!(const _: () = { let value = #value; #check };));
            if matches!(kind, Type::Duration) {
                let message = format!("`{}` is not a whole number of seconds", name.text);
                code.implementations.extend(quote_spanned! {(self.locate)(name.span)=>
                    const _: () = ::core::assert!(#foreign.subsec_nanos() == 0, #message);
                });
            }
        } else if self.head(name.span).is_none_or(|head| !head.is_shared) {
            let (before, visibility) = (
                self.attributes(name.span, &format!("`{}`", sample.replace(['`', '\n'], "'"))),
                self.visibility(name.span),
            );
            let (name, value) = (self.ident(&name.text, name.span), self.literal(kind, sample));
            let kind = match kind {
                Type::Str => quote!(&str),
                Type::Array(element, length) if matches!(**element, Type::Str) => {
                    quote!([&str; #length])
                }
                _ => self.rust_type(kind),
            };
            code.types.extend(quote!(#before #visibility const #name: #kind = #value;));
        }
    }

    /// One of the crate's constants as an `i128`: a count of its steps, its seconds or its index.
    fn number_of(&self, Constant { kind, foreign, .. }: &Constant) -> TokenStream {
        let number = match kind {
            Type::Enum(declared) => self.index_of(declared, quote!(value)),
            Type::Fixed(..) => quote!(value.0),
            Type::Duration => quote!(value.as_secs()),
            _ => quote!(value),
        };
        let kind = self.rust_type(kind);
        quote!({ let value: #kind = #foreign; (#number) as i128 })
    }

    fn number_named(&self, name: &str) -> Option<TokenStream> {
        Some(self.number_of(self.model.constants.iter().find(|one| one.name.text == name)?))
    }

    /// A bound's key, as an `i128`.
    fn key_of(&self, Bound { keys, constant }: &Bound) -> TokenStream {
        let [low, high] = [keys.0, keys.1].map(i128::from);
        let Some((name, shift)) = constant else { return quote!(#low) };
        let (number, shift) = (self.number_named(name), i128::from(*shift));
        quote!(match #number + #shift { ..#low => #low, value @ ..=#high => value, _ => #high })
    }

    /// The table of what a menu's settings allow, with the limits that the crate's constants give them.
    pub(super) fn parameters(&self, menu: &Menu) -> TokenStream {
        let limits = menu.schema.bounded.iter().map(|Bounded { field, offset, bounds }| {
            let ([low, _, high], zero) = (bounds.each_ref().map(|bound| self.key_of(bound)), i128::from(field.kind.zero_key()));
            quote!((#offset, 4, ((#low) - #zero) as u32), (#offset + 4, 4, ((#high) - (#low)) as u32))
        });
        let (root, length) = (self.root, menu.schema.parameters.len());
        let bytes = self.patched_with(&menu.schema.parameters, &[], limits);
        quote!(#root::__private::flash!(#length, #bytes))
    }

    /// Has Rust check each default against limits that the compiler knows only the bounds of.
    pub(super) fn check_defaults(&self, menu: &Menu) -> TokenStream {
        let check = |Bounded { field, bounds, .. }: &Bounded| {
            let [low, default, high] = bounds.each_ref().map(|bound| self.key_of(bound));
            let message = format!(
                "with the crate's constants, the default of `{}` is outside its range",
                field.name
            );
            quote_spanned! {(self.locate)(field.span)=>
                const _: () = ::core::assert!((#low) <= (#default) && (#default) <= (#high), #message);
            }
        };
        menu.schema.bounded.iter().map(check).collect()
    }

    /// An array of bytes, with each of the crate's constants put at its offset.
    pub(super) fn patched(&self, bytes: &[u8], constants: &[Field]) -> TokenStream {
        self.patched_with(bytes, constants, std::iter::empty())
    }

    fn patched_with(
        &self,
        bytes: &[u8],
        constants: &[Field],
        more: impl Iterator<Item = TokenStream>,
    ) -> TokenStream {
        let (root, bytes) = (self.root, Literal::byte_string(bytes));
        let patch = |field: &Field| {
            let value = self.number_named(&field.name)?;
            let (offset, size) = (field.offset, field.kind.size());
            Some(quote!((#offset, #size, (#value) as u32)))
        };
        match Vec::from_iter(constants.iter().filter_map(patch).chain(more)).as_slice() {
            [] => quote!(*#bytes),
            patches => quote!(const { #root::__private::patched(*#bytes, &[#(#patches),*]) }),
        }
    }

    /// A value as it would be typed, as Rust.
    pub(super) fn literal(&self, kind: &Type, text: &str) -> TokenStream {
        let root = self.root;
        match (kind, duration(text)) {
            (Type::Str | Type::Ascii, _) => quote!(#text),
            (Type::Array(element, _), _) if matches!(**element, Type::Str) => {
                let each = text.split(',');
                quote!([#(#each),*])
            }
            (Type::Duration | Type::ComparedDuration, Some(time)) => {
                let ms = time.as_millis() as u64;
                quote!(::core::time::Duration::from_millis(#ms))
            }
            (Type::Canvas(..), _) => quote!(&const { #root::Canvas::new() }),
            _ => self.unpacked(kind, &kind.parse(text).unwrap_or(vec![0; kind.size()])),
        }
    }

    fn unpacked(&self, kind: &Type, bytes: &[u8]) -> TokenStream {
        let (root, text) = (self.root, kind.spell(bytes));
        let whole = |places| {
            Decimal::parse(&text).map(|number| {
                (number.negative.then(|| quote!(-)), number.scaled(places).unwrap_or(0))
            })
        };
        let whole = |places| {
            whole(places)
                .map(|(sign, magnitude)| (sign, Literal::u128_unsuffixed(magnitude)))
                .map(|(sign, magnitude)| quote!(#sign #magnitude))
        };
        match (kind, bytes) {
            (Type::Integer(_), _) => whole(0).unwrap_or_default(),
            (Type::Fixed(_, places), _) => {
                whole(*places).map(|steps| quote!(#root::Fixed(#steps))).unwrap_or_default()
            }
            (Type::Float, _) => quote!(f32::from_le_bytes([#(#bytes),*])),
            (Type::Bool, [0]) => quote!(false),
            (Type::Bool, _) => quote!(true),
            (Type::Char, _) => text.chars().map(|character| quote!(#character)).collect(),
            (Type::Enum(declared), &[index]) => {
                let (path, variant) =
                    (self.enum_path(declared), &self.variants(declared)[usize::from(index)]);
                quote!(#path::#variant)
            }
            (Type::Time, _) => quote!(#root::Time::new(#(#bytes),*)),
            (Type::Date, &[century, year, month, day]) => {
                let year = u16::from(century) * 100 + u16::from(year);
                quote!(#root::Date::new(#year, #month, #day))
            }
            (Type::Duration | Type::ComparedDuration, _) => self.literal(kind, &text),
            (Type::Ipv4, _) => quote!(::core::net::Ipv4Addr::new(#(#bytes),*)),
            (Type::Line(_), _) => quote!(#root::Str::new(#text)),
            (Type::Optional(inner), [value @ .., 1]) => {
                let value = self.unpacked(inner, value);
                quote!(::core::option::Option::Some(#value))
            }
            (Type::Optional(_), _) => quote!(::core::option::Option::None),
            (Type::Array(element, _), _) => {
                let each =
                    bytes.chunks(element.size().max(1)).map(|one| self.unpacked(element, one));
                quote!([#(#each),*])
            }
            _ => quote!(()),
        }
    }
}
