//! Writes a menu's types: its tree, settings, inputs, events, items and screens.

use lcd_ui_core::format::menu::{Options, feature, kind};
use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::{Code, Generator, serde_alias};
use crate::model::menu::{self as model, SUFFIXES};
use crate::model::{Type, fields};
use crate::tables::Menu;

impl Generator<'_> {
    pub(super) fn menu(&self, menu: &Menu, written: &model::Menu, code: &mut Code) {
        let names =
            SUFFIXES.map(|suffix| self.ident(&format!("{}{suffix}", menu.name), written.name.span));
        code.types.extend(self.menu_types(menu, written, &names));
        code.implementations
            .extend([self.tree(menu, written, &names), self.settings(menu, &names)]);
    }

    fn menu_types(
        &self,
        menu: &Menu,
        written: &model::Menu,
        [tree, settings, inputs, event, item, screen]: &[Ident; 6],
    ) -> TokenStream {
        let root = self.root;
        let events = written.events.iter().map(|(name, _, payload)| {
            let doc = if payload.is_some() {
                "The user has set or picked this."
            } else {
                "The user has done this."
            };
            let (name, payload) = (
                self.ident(&name.text, name.span),
                payload.iter().map(|kind| self.rust_type(kind)),
            );
            quote!(#[doc = #doc] #name #((#payload))*)
        });
        let items = written.variants.iter().map(|(name, index)| {
            let name = self.ident(&name.text, name.span);
            quote!(#[doc = "The item of this name."] #name = #index)
        });
        let repr = (!written.variants.is_empty()).then(|| quote!(#[repr(u16)]));
        let screens = menu.screens.iter().map(|(name, _)| self.ident(name, written.name.span));
        let copy = menu
            .settings
            .iter()
            .all(|field| !matches!(field.kind, Type::Text(_)))
            .then(|| quote!(Copy,));
        let alias = serde_alias(settings);
        let (setting_fields, input_fields) =
            (self.fields(&menu.settings), self.fields(&menu.inputs));
        quote! {
            /// A menu's tables, which `Menu::new` takes.
            #[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
            pub struct #tree;

            #root::__private::data! {
                #alias
                #[defaults]
                /// The values that the menu edits.
                #[derive(Clone, #copy Debug, PartialEq, Eq)]
                pub struct #settings { #setting_fields }
            }

            /// The values that the menu shows and tests, which `Menu::set_inputs` takes.
            #[derive(Clone, Copy, Debug, PartialEq)]
            pub struct #inputs { #input_fields }

            /// What the user has done, as `Menu::update` returns it.
            #[derive(Clone, #copy Debug, PartialEq, Eq)]
            pub enum #event { #(#events),* }

            /// The menu's named items.
            #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
            #repr
            pub enum #item { #(#items),* }

            /// The screens that the menu can ask for in its place.
            #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
            pub enum #screen { #(#[doc = "The screen of this name."] #screens),* }
        }
    }

    fn tree(
        &self,
        menu: &Menu,
        written: &model::Menu,
        [tree, settings, inputs, event, item, screen]: &[Ident; 6],
    ) -> TokenStream {
        let root = self.root;
        let events = written.events.iter().map(|(name, index, payload)| {
            let (name, payload) = (
                self.ident(&name.text, name.span),
                payload.as_ref().map(|_| quote!((#root::__private::unpack(value, 0)))),
            );
            quote!(#index => ::core::option::Option::Some(#event::#name #payload),)
        });
        let (items, indices): (Vec<_>, Vec<u16>) = written
            .variants
            .iter()
            .map(|(name, index)| (self.ident(&name.text, name.span), index))
            .unzip();
        let index = if items.is_empty() { quote!(match item {}) } else { quote!(item as u16) };
        let (screens, times): (Vec<_>, Vec<u16>) =
            menu.screens.iter().map(|(name, ms)| (self.ident(name, written.name.span), ms)).unzip();
        let numbers: Vec<u8> = (1..=u8::MAX).take(screens.len()).collect();
        let Options { features, home, idle_ms, idle_value } = menu.options;
        let idle_value =
            idle_value.map_or(quote!(None), |(offset, size)| quote!(Some((#offset, #size))));
        let (records, values) = (self.table(&menu.items), self.table(&menu.values));
        let mut texts: Vec<_> = menu.texts.iter().map(|text| self.table(text)).collect();
        let (last_text, groups) = (texts.pop().unwrap_or_else(|| self.table(&[])), 0..=u8::MAX);
        let (panel, size, spare, start) =
            (self.panel(), menu.values.len(), menu.spare, fields::size(&menu.inputs));
        let is_typed = feature::KEYPAD | feature::of(kind::SEGMENTS) | feature::of(kind::DATE);
        let [clock, lock, typed] = [feature::CLOCK, feature::of(kind::LOCKED), is_typed]
            .map(|needs| usize::from(features & needs != 0));
        let pack_inputs = self.pack(&menu.inputs, &quote!(inputs), 0);
        quote! {
            impl #tree {
                /// The display that it was declared for.
                pub const MODULE: #root::Module = __MODULE;
            }
            impl #root::Tree for #tree {
                type Panel = #panel;
                const __DECLARED_FOR: ::core::option::Option<#root::Module> = ::core::option::Option::Some(__MODULE);
                type Settings = #settings;
                type Inputs = #inputs;
                type Event = #event;
                type Item = #item;
                type Screen = #screen;
                type Values = [u8; #size];
                type Spare = [u8; #spare];
                type Clock = [#root::__private::Clock; #clock];
                type Lock = [#root::__private::Lock; #lock];
                type Typed = [#root::__private::Typed; #typed];

                #[inline(always)]
                fn panel(&self) -> Self::Panel { ::core::default::Default::default() }
                #[inline(always)]
                fn options(&self) -> #root::__private::Options {
                    #root::__private::Options { features: #features, home: #home, idle_ms: #idle_ms, idle_value: ::core::option::Option::#idle_value }
                }
                #[inline(always)]
                fn items(&self) -> #root::__private::Table<'static> { #records }
                #[inline(always)]
                fn text(&self, group: u8) -> #root::__private::Table<'static> { match group { #(#groups => #texts,)* _ => #last_text } }
                #[inline(always)]
                fn values(&self) -> Self::Values {
                    let mut table = #values;
                    ::core::array::from_fn(|_| table.byte())
                }
                #[inline(always)]
                fn render(&self, menu: &#root::Menu<Self>, frame: &mut #root::__private::Frame<Self::Panel>, entries: ::core::option::Option<#root::__private::Entries>) {
                    #root::__private::show_menu::<Self, __FEATURES>(menu, frame, __art(), entries);
                }
                #[inline]
                fn event(&self, item: u16, value: &[u8]) -> ::core::option::Option<#event> {
                    match item { #(#events)* _ => ::core::option::Option::None }
                }
                #[inline]
                fn settings(&self, values: &[u8]) -> #settings {
                    #root::Settings::from_bytes(&#root::__private::unpack(values, #start))
                }
                #[inline]
                fn pack_settings(&self, settings: &#settings, bytes: &mut [u8]) {
                    #root::__private::pack(&#root::Settings::to_bytes(settings), bytes, #start);
                }
                #[inline]
                fn pack_inputs(&self, inputs: &#inputs, bytes: &mut [u8]) { #pack_inputs }
                #[inline(always)]
                fn index(&self, item: #item) -> u16 { #index }
                #[inline]
                fn item(&self, index: u16) -> ::core::option::Option<#item> {
                    match index { #(#indices => ::core::option::Option::Some(#item::#items),)* _ => ::core::option::Option::None }
                }
                #[inline]
                fn screen(&self, number: u8) -> ::core::option::Option<#screen> {
                    match number { #(#numbers => ::core::option::Option::Some(#screen::#screens),)* _ => ::core::option::Option::None }
                }
                #[inline]
                fn cover(&self, screen: #screen) -> (u8, u16) {
                    match screen { #(#screen::#screens => (#numbers, #times),)* }
                }
            }
        }
    }

    fn settings(&self, menu: &Menu, [tree, settings, _, _, item, _]: &[Ident; 6]) -> TokenStream {
        let root = self.root;
        let (start, size) = (fields::size(&menu.inputs), fields::size(&menu.settings));
        let (kinds, schema) = (menu.schema.kinds, self.table(&menu.schema.bytes));
        let editors = self
            .table(&menu.editors.iter().flat_map(|index| index.to_le_bytes()).collect::<Vec<_>>());
        let pack = self.pack(&menu.settings, &quote!(self), start);
        let unpack = menu.settings.iter().map(|field| {
            let (name, offset) = (self.ident(&field.name, field.span), field.offset - start);
            let value = if field.kind.size() == 0 {
                quote!(())
            } else {
                quote!(#root::__private::unpack(bytes, #offset))
            };
            quote!(#name: #value)
        });
        let count = menu.editors.len() as u16;
        let (records, marks) = (&menu.schema.records, menu.settings.len());
        let texts = menu
            .settings
            .iter()
            .filter(|field| matches!(field.kind, Type::Text(_)))
            .map(|field| self.ident(&field.name, field.span));
        quote! {
            impl ::core::default::Default for #settings {
                fn default() -> Self { #root::Settings::from_bytes(&<Self as #root::Settings>::defaults()) }
            }
            impl #root::Settings for #settings {
                type Item = #item;
                type Bytes = [u8; #size];
                type Marks = [u8; #marks];
                const ZEROS: Self::Bytes = [0; #size];
                const NO_MARKS: Self::Marks = [0; #marks];
                const KINDS: u8 = #kinds;
                const RECORDS: &'static [u8] = &[#(#records),*];
                #[inline]
                fn has_only_ascii(&self) -> bool {
                    true #(&& #root::__private::is_plain(&self.#texts))*
                }
                #[inline]
                fn to_bytes(&self) -> Self::Bytes {
                    let bytes = &mut [0u8; #size];
                    #pack
                    *bytes
                }
                #[inline]
                fn from_bytes(bytes: &Self::Bytes) -> Self { Self { #(#unpack),* } }
                #[inline]
                fn defaults() -> Self::Bytes { #root::__private::unpack(&#root::Tree::values(&#tree {}), #start) }
                #[inline(always)]
                fn schema() -> #root::__private::Table<'static> { #schema }
                #[inline]
                fn item(index: u16) -> ::core::option::Option<#item> {
                    let index = (0..#count).contains(&index).then(|| #editors.at(2 * index).u16())?;
                    #root::Tree::item(&#tree {}, index)
                }
            }
        }
    }
}
