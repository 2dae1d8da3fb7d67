//! Writes a block's enums, and what it takes to show those that Rust has from elsewhere.

use proc_macro2::{Ident, Literal, Span, TokenStream, TokenTree};
use quote::{ToTokens, format_ident, quote};

use super::{Code, Generator};
use crate::model::{Enum, Type};

impl Generator<'_> {
    pub(super) fn enum_path(&self, declared: &Enum) -> TokenStream {
        match self.head(declared.span).and_then(|head| head.path.as_ref()) {
            Some(path) => path.to_token_stream().into_iter().map(as_ours).collect(),
            None => self.ident(&declared.name, declared.span).into_token_stream(),
        }
    }

    /// The type that picks how a value is packed. Each list of an enum from elsewhere has its own,
    /// so that a block can list one twice, with short labels and with long.
    pub(super) fn packing(&self, kind: &Type) -> Ident {
        match kind {
            Type::Array(inner, _) | Type::Optional(inner) => self.packing(inner),
            Type::Enum(declared) => self.packing_of(declared),
            _ => format_ident!("__Block"),
        }
    }

    fn packing_of(&self, declared: &Enum) -> Ident {
        match self.head(declared.span).and_then(|head| head.path.as_ref()) {
            Some(_) => format_ident!("__As{}", declared.name),
            None => format_ident!("__Block"),
        }
    }

    pub(super) fn variants(&self, declared: &Enum) -> Vec<Ident> {
        declared
            .variants
            .iter()
            .zip(&declared.spans)
            .map(|(variant, span)| self.ident(variant, *span))
            .collect()
    }

    /// The index of a value's variant, as a `u8`. One that the block has not listed is an error,
    /// which rustc puts at the block's enum.
    pub(super) fn index_of(&self, declared: &Enum, value: TokenStream) -> TokenStream {
        let (path, variants, indices) =
            (self.enum_path(declared), self.variants(declared), 0..=u8::MAX);
        let value = value.into_iter().map(|mut token| {
            token.set_span((self.locate)(declared.span));
            token
        });
        quote!(match #(#value)* { #(#path::#variants => #indices,)* })
    }

    pub(super) fn enumeration(&self, declared: &Enum, code: &mut Code) {
        let (root, path, variants) = (self.root, self.enum_path(declared), self.variants(declared));
        let is_own = self.head(declared.span).is_none_or(|head| head.path.is_none());
        let counts_up = is_own && declared.discriminants.iter().all(Option::is_none);
        let index =
            if counts_up { quote!(*self as u8) } else { self.index_of(declared, quote!(*self)) };
        let (indices, first, packing) = (0..=u8::MAX, &variants[0], self.packing_of(declared));
        // With an arm for each index and no other, rustc needs no code to turn an index into a variant.
        let last = (variants.len() - 1) as u8;
        let (others, last_variant) = (&variants[..variants.len() - 1], variants.last());
        code.implementations.extend(quote! {
            impl #root::__private::Pack<#packing> for #path {
                const SIZE: usize = 1;
                #[inline(always)]
                fn pack(&self, bytes: &mut [u8]) { #root::__private::pack::<__Block, u8>(&(#index), bytes, 0) }
            }
            impl #root::__private::Unpack<#packing> for #path {
                const BLANK: Self = Self::#first;
                #[inline(always)]
                fn unpack(&mut self, bytes: &[u8]) {
                    let index = #root::__private::unpacked::<__Block, u8>(bytes);
                    *self = match if index > #last { 0 } else { index } { #(#indices => Self::#others,)* _ => Self::#last_variant };
                }
            }
        });
        if is_own {
            self.own_enum(declared, &variants, code);
        } else {
            code.implementations.extend(quote!(struct #packing;));
        }
    }

    fn own_enum(&self, declared: &Enum, variants: &[Ident], code: &mut Code) {
        let (root, name) = (self.root, self.ident(&declared.name, declared.span));
        let doc = if declared.is_language {
            "The languages that a display can show."
        } else {
            "An enum that screens and menus can show."
        };
        let heading =
            self.heading(declared.span, "", doc, "Clone Copy Debug Default PartialEq Eq Hash");
        let attributes = || {
            declared
                .spans
                .iter()
                .filter_map(|span| self.head(*span))
                .flat_map(|head| &head.attributes)
        };
        let default = attributes()
            .all(|attribute| !attribute.path.is_ident("default"))
            .then(|| quote!(#[default]));
        let each =
            variants.iter().zip(&declared.spans).zip(&declared.labels).zip(&declared.discriminants);
        let each = each.map(|(((variant, span), label), discriminant)| {
            let before = self.attributes(
                *span,
                &format!("Shown as `{}`.", label.text.replace(['`', '\n'], "'")),
            );
            let discriminant = discriminant.map(Literal::i128_unsuffixed).into_iter();
            quote!(#before #variant #(= #discriminant)*)
        });
        let repr = repr(declared).filter(|_| !heading.has("repr")).into_iter();
        let item = quote!(#(#[repr(#repr)])* #heading enum #name { #default #(#each),* });
        code.types.extend(self.with_serde(&name, &heading, item));

        let (count, labels, index) = (
            variants.len(),
            declared.labels.iter().map(|label| &label.text),
            self.index_of(declared, quote!(self)),
        );
        code.implementations.extend(quote! {
            impl #name {
                /// Every variant, in order.
                pub const ALL: [Self; #count] = [#(Self::#variants),*];
            }
            impl #root::enums::Variant for #name {
                #[inline]
                fn label(self) -> &'static str { match self { #(Self::#variants => #labels,)* } }
                #[inline]
                fn index(self) -> usize { (#index) as usize }
                #[inline]
                fn from_index(index: usize) -> ::core::option::Option<Self> { [#(Self::#variants),*].get(index).copied() }
            }
        });
        if declared.is_language {
            let keys = self.program.languages.iter().map(|language| language.key);
            code.implementations.extend(quote! {
                impl #root::Locale for #name {
                    #[inline]
                    fn key(self) -> u16 { match self { #(Self::#variants => #keys,)* } }
                }
            });
        }
    }
}

/// A token in its place, but as the macro's. Rustc then lets a private enum be a public field's type
/// with no warning, as it does one of the block's own. `$crate` means what its hygiene says.
fn as_ours(mut token: TokenTree) -> TokenTree {
    if token.to_string() != "$crate" {
        token.set_span(Span::call_site().located_at(token.span()));
    }
    token
}

/// The smallest type that holds the discriminants, if any is given. An AVR's `isize` may not.
fn repr(declared: &Enum) -> Option<Ident> {
    declared.discriminants.iter().find(|given| given.is_some())?;
    let values = declared.discriminants.iter().scan(-1i128, |last, given| {
        *last = given.unwrap_or(last.saturating_add(1));
        Some(*last)
    });
    let (low, high) = values.fold((0, 0), |(low, high), value| (value.min(low), value.max(high)));
    let fits =
        |bits: &u32| if low < 0 { low.min(!high) >> (bits - 1) == -1 } else { high >> bits == 0 };
    Some(format_ident!(
        "{}{}",
        if low < 0 { "i" } else { "u" },
        [8, 16, 32, 64].into_iter().find(fits).unwrap_or(128u32)
    ))
}
