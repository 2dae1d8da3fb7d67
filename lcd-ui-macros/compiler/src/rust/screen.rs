//! Writes a screen's struct.

use std::collections::BTreeMap;

use quote::{format_ident, quote};

use super::{Code, Generator};
use crate::model::{self, Type, fields};
use crate::tables::{Screen, costs};

/// `HotWater` as `HOT_WATER`.
fn constant_case(name: &str) -> String {
    let mut constant = String::new();
    let mut follows_lower = false;
    for character in name.chars() {
        constant.extend(
            (follows_lower && character.is_uppercase())
                .then_some('_')
                .into_iter()
                .chain(character.to_uppercase()),
        );
        follows_lower = character.is_lowercase() || character.is_numeric();
    }
    constant
}

impl Generator<'_> {
    pub(super) fn screen(&self, screen: &Screen, written: &model::screen::Screen, code: &mut Code) {
        let root = self.root;
        let name = self.ident(&screen.name, written.name.span);
        let borrows = screen
            .fields
            .iter()
            .any(|field| field.kind.is_string() || matches!(field.kind, Type::Canvas(..)));
        let lifetime = borrows.then(|| quote!(<'a>));
        let body = match self.fields(&screen.fields) {
            fields if fields.is_empty() => quote!(;),
            fields => quote!({ #fields }),
        };
        let picture = String::from_iter(screen.sketch.iter().map(|row| format!("|{row}|\n")));
        let doc = format!(
            "A screen, which `Lcd::show` draws.\n\n````text\n{picture}````\n\nA `#` stands for a value, and an `@` for a glyph."
        );
        let heading = self.heading(written.name.span, "", &doc, "Clone Copy Debug PartialEq");
        code.implementations.extend(
            heading
                .asks_default
                .then(|| self.default_of(&quote!(#name), lifetime.as_ref(), &screen.fields)),
        );
        code.types.extend(quote!(#heading struct #name #lifetime #body));

        // Screens whose names differ only in case share a constant, which bounds them all.
        let mut transitions = BTreeMap::new();
        for (from, worst) in &screen.transitions {
            let (_, shared) = transitions.entry(constant_case(from)).or_insert((from, *worst));
            *shared = costs::larger(*shared, *worst);
        }
        let transitions = transitions.into_iter().map(|(constant, (from, worst))| {
            let (constant, worst) = (format_ident!("FROM_{constant}"), self.plan(worst));
            let doc = format!("The most that showing it after `{from}` can send.");
            quote!(#[doc = #doc] pub const #constant: #root::Plan = #worst;)
        });
        let strings = screen.fields.iter().filter(|field| field.kind.is_string());
        let strings = strings.map(|field| self.ident(&field.name, field.span));
        let (entry, update, panel) =
            (self.plan(screen.entry), self.plan(screen.update), self.panel());
        let size = fields::size(&screen.fields) + screen.constants.len();
        let bytes = match written.constants.as_slice() {
            [] => quote!([0u8; #size]),
            constants => self.patched(&vec![0; size], constants),
        };
        let (pack, table) =
            (self.pack_grouped(&screen.fields, &quote!(self)), self.table(&screen.table));
        code.implementations.extend(quote! {
            impl #lifetime #name #lifetime {
                /// The display that it was declared for.
                pub const MODULE: #root::Module = __MODULE;
                /// The most that showing it after any other screen can send.
                pub const ENTRY: #root::Plan = #entry;
                /// The most that a change of its fields can send.
                pub const UPDATE: #root::Plan = #update;
                #(#transitions)*
            }
            impl #lifetime #root::Screen for #name #lifetime {
                type Panel = #panel;
                const __DECLARED_FOR: ::core::option::Option<#root::Module> = ::core::option::Option::Some(__MODULE);
                #[inline]
                fn render(&self, frame: &mut #root::__private::Frame<Self::Panel>) {
                    let bytes = &mut #bytes;
                    #pack
                    #root::__private::show::<_, __FEATURES>(frame, __art(), #table, bytes, &[#(self.#strings.as_bytes()),*]);
                }
            }
        });
    }
}
