//! Writes the code between the runtime's numbers and a menu's enums of items and of events.
//!
//! A few numbers have a `match` arm each. More go through a table of places, which leaves an arm for
//! each variant. Those arms differ in little but the variant's own index, so rustc merges them.

use std::collections::HashSet;

use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};

use super::Generator;
use super::menu::is_numbered;
use crate::model::menu::events::Variant;
use crate::model::{Type, menu as model};
use crate::tables::places::{self, Places};

/// A table and the code that reads it are smaller than the arms of more numbers than this.
const FEW_NUMBERS: usize = 32;
/// The same for the numbers that are not the first of their variant, whose arms are larger.
const FEW_REPEATS: usize = 12;
/// About what the code that finds a place's number takes on an AVR.
const SEARCH_BYTES: usize = 80;

/// The table of the variants' places, unless they are few.
fn table_of(variants: &[Variant]) -> Option<Places> {
    let numbers = Vec::from_iter(variants.iter().enumerate().flat_map(|(index, variant)| {
        variant.places.iter().map(move |(number, turns)| (*number, [&[index], &turns[..]].concat()))
    }));
    (numbers.len() > FEW_NUMBERS.min(variants.len() + FEW_REPEATS)).then(|| places::write(numbers))
}

impl Generator<'_> {
    /// An `Option` of the variant that `number` stands for, which carries any `value`.
    pub(super) fn variant_of_number(&self, name: &Ident, variants: &[Variant]) -> TokenStream {
        let Some(Places { table, parts, is_wide }) = table_of(variants) else {
            return self.arm_for_each_number(name, variants);
        };
        let (root, table, mut payloads) = (self.root, self.table(&table), Vec::new());
        let arms = Vec::from_iter(variants.iter().enumerate().map(|(index, variant)| {
            // Each type that is cheap to unpack is unpacked once, before the `match`.
            let payload = variant.payload.as_ref().map(|kind| {
                let own = self.payload(kind);
                if matches!(kind, Type::Text(_)) {
                    return own;
                }
                let known = payloads
                    .iter()
                    .position(|known: &TokenStream| known.to_string() == own.to_string());
                let local = format_ident!("__value{}", known.unwrap_or(payloads.len()));
                payloads.extend(known.is_none().then_some(own));
                quote!(#local)
            });
            let turns = (1..=variant.places[0].1.len()).map(|part| quote!(__place[#part] as usize));
            let (index, own) =
                (Literal::usize_unsuffixed(index), self.variant(variant, turns, payload));
            quote!(#index => ::core::option::Option::Some(#name::#own),)
        }));
        let locals = (0..payloads.len()).map(|index| format_ident!("__value{index}"));
        let index = if is_wide { quote!(__place[0]) } else { quote!(__place[0] as u8) };
        quote! {
            if number == 0 { return ::core::option::Option::None; }
            let __place = #root::__private::place_of::<#parts, #is_wide>(#table, number);
            #(let #locals = #payloads;)*
            match #index { #(#arms)* _ => ::core::option::Option::None }
        }
    }

    fn arm_for_each_number(&self, name: &Ident, variants: &[Variant]) -> TokenStream {
        let arms = self
            .each_place(variants)
            .map(|(number, own)| quote!(#number => ::core::option::Option::Some(#name::#own),));
        quote!(match number { #(#arms)* _ => ::core::option::Option::None })
    }

    /// Each number that the runtime gives, and the variant that it stands for.
    fn each_place(&self, variants: &[Variant]) -> impl Iterator<Item = (u16, TokenStream)> {
        variants.iter().flat_map(move |variant| {
            variant.places.iter().map(move |(number, turns)| {
                let payload = variant.payload.as_ref().map(|kind| self.payload(kind));
                (*number, self.variant(variant, turns.iter().map(|turn| quote!(#turn)), payload))
            })
        })
    }

    fn payload(&self, kind: &Type) -> TokenStream {
        let (root, packing, kind) = (self.root, self.packing(kind), self.rust_type(kind));
        quote!(#root::__private::unpacked::<#packing, #kind>(value))
    }

    /// An `Option` of the item whose index is `number`.
    pub(super) fn item_of_index(&self, name: &Ident, menu: &model::Menu) -> TokenStream {
        match is_numbered(menu) {
            true => self.arm_for_each_number(name, &menu.variants),
            false => self.variant_of_number(name, &menu.variants),
        }
    }

    /// The index of `item`. A turn past its loop's end is no item, which the menu itself stands for.
    pub(super) fn index_of_item(&self, name: &Ident, menu: &model::Menu) -> TokenStream {
        if menu.variants.is_empty() {
            return quote!(match item {});
        } else if is_numbered(menu) {
            return quote!(item as u16);
        }
        let Some(Places { table, parts, is_wide }) = table_of(&menu.variants) else {
            let mut seen = HashSet::new();
            let firsts =
                self.each_place(&menu.variants).filter(|(_, own)| seen.insert(own.to_string()));
            let arms = firsts.map(|(number, own)| quote!(#name::#own => #number,));
            return quote!(match item { #(#arms)* _ => 0 });
        };
        let arms = menu.variants.iter().enumerate().map(|(index, variant)| {
            let turns = (0..variant.places[0].1.len()).map(|depth| format_ident!("__turn{depth}"));
            let turns = turns.map(|turn| quote!(#turn));
            let rest = turns.clone().chain(std::iter::repeat(quote!(0))).take(parts - 1);
            let own = self.variant(variant, turns, None);
            quote!(#name::#own => [#index, #(#rest),*],)
        });
        let (root, table) = (self.root, self.table(&table));
        quote!(#root::__private::number_at::<#parts, #is_wide>(#table, match item { #(#arms)* }))
    }

    /// The index of the item that edits the setting at `index`, from that of each setting.
    pub(super) fn editor_of_setting(&self, editors: &[u16]) -> TokenStream {
        let numbers = editors.iter().enumerate().map(|(setting, &item)| (item, vec![setting]));
        let Places { table: runs, is_wide, .. } = places::write(numbers.collect());
        let each = Vec::from_iter(editors.iter().flat_map(|index| index.to_le_bytes()));
        if runs.len() + SEARCH_BYTES < each.len() {
            let (root, runs) = (self.root, self.table(&runs));
            return quote!(#root::__private::number_at::<1, #is_wide>(#runs, [index as usize]));
        }
        let (count, each) = (editors.len() as u16, self.table(&each));
        quote!((0..#count).contains(&index).then(|| #each.at(2 * index).u16())?)
    }
}
