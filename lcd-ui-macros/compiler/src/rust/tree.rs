//! Writes what the runtime is told of a menu.

use lcd_ui_core::format::menu::notes::Notes;
use lcd_ui_core::format::menu::{Options, feature, key_bytes, kind};
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::Generator;
use crate::model::{Type, fields, menu as model};
use crate::tables::Menu;

impl Generator<'_> {
    pub(super) fn tree(
        &self,
        menu: &Menu,
        written: &model::Menu,
        [tree, settings, inputs, event, item, screen]: &[Ident; 6],
    ) -> TokenStream {
        let root = self.root;
        let (event_of_number, item_of_index, index) = (
            self.variant_of_number(event, &written.events),
            self.item_of_index(item, written),
            self.index_of_item(item, written),
        );
        let (screens, times): (Vec<_>, Vec<u16>) =
            menu.screens.iter().map(|(name, ms)| (self.ident(name, written.name.span), ms)).unzip();
        let numbers: Vec<u8> = (1..=u8::MAX).take(screens.len()).collect();
        let (options, language) = (self.options(menu.options), self.language(menu));
        let (records, values) =
            (self.table(&menu.items), self.table_with(&menu.values, &written.constants));
        let mut texts: Vec<_> = menu.texts.iter().map(|text| self.table(text)).collect();
        let (last_text, groups) = (texts.pop().unwrap_or_else(|| self.table(&[])), 0..=u8::MAX);
        let (panel, size, buffer, views, gathered, start) = (
            self.panel(),
            menu.values.len(),
            menu.buffer,
            menu.views,
            menu.gathered,
            fields::size(&menu.inputs),
        );
        let [clock, lock, typing, change, judging] = [
            feature::CLOCK,
            feature::of(kind::LOCKED),
            feature::TYPED,
            feature::CHANGES,
            feature::JUDGED,
        ]
        .map(|needs| usize::from(menu.options.features.has(needs)));
        let word = format_ident!("u{}", 8 * key_bytes(menu.options.features));
        let reading = format_ident!("u{}", 8 * menu.options.reach_bytes);
        let pack_inputs = self.pack_grouped(&menu.inputs, &quote!(inputs));
        quote! {
            impl #tree {
                /// The display that it was declared for.
                pub const MODULE: #root::Module = __MODULE;
                #[inline(always)]
                fn __values() -> #root::__private::Table<'static> { #values }
            }
            impl #root::Tree for #tree {
                type Panel = #panel;
                type Settings = #settings;
                type Inputs = #inputs;
                type Event = #event;
                type Item = #item;
                type Screen = #screen;
                const __DECLARED_FOR: ::core::option::Option<#root::Module> = ::core::option::Option::Some(__MODULE);
                type Values = [u8; #size];
                type Buffer = [u8; #buffer];
                type Word = ::core::primitive::#word;
                type Reading = ::core::primitive::#reading;
                type Views = [#root::__private::View; #views];
                type NeedsClock = [(); #clock];
                type NeedsLock = [(); #lock];
                type NeedsTyping = [(); #typing];
                type NeedsChange = [(); #change];
                type NeedsJudging = [(); #judging];

                #[inline(always)]
                fn panel(&self) -> Self::Panel { ::core::default::Default::default() }
                #[inline(always)]
                fn options(&self) -> #root::__private::Options { #options }
                #[inline(always)]
                fn items(&self) -> #root::__private::Table<'static> { #records }
                #[inline(always)]
                fn text(&self, group: u8) -> #root::__private::Table<'static> { match group { #(#groups => #texts,)* _ => #last_text } }
                #[inline(always)]
                fn values(&self) -> Self::Values { [0; #size] }
                fn __fill_values(&self, values: &mut Self::Values) {
                    let mut table = Self::__values();
                    for value in values { *value = table.byte(); }
                }
                #[inline(always)]
                fn render(&self, menu: &#root::Menu<Self>, frame: &mut #root::__private::Frame<Self::Panel>, entries: ::core::option::Option<#root::__private::Entries>) {
                    #root::__private::show_menu::<Self, __FEATURES>(menu, frame, entries, &mut [0; #gathered]);
                }
                #[inline(always)]
                fn art(&self) -> #root::__private::Table<'static> { __art() }
                #[cfg_attr(target_os = "none", inline(always))]
                fn event(&self, number: u16, value: &[u8]) -> ::core::option::Option<#event> { #event_of_number }
                #[inline]
                fn settings(&self, values: &[u8]) -> #settings {
                    let bytes = <#settings as #root::Settings>::__bytes_in(values.get(#start..).unwrap_or_default());
                    #root::Settings::from_bytes(bytes)
                }
                fn __unpack_settings(&self, values: &[u8], settings: &mut #settings) {
                    #root::__private::unpack_settings(values, #start, settings);
                }
                #[inline]
                fn pack_settings(&self, settings: &#settings, bytes: &mut [u8]) {
                    #root::__private::pack_settings(settings, bytes, #start);
                }
                #[inline]
                fn pack_inputs(&self, inputs: &#inputs, bytes: &mut [u8]) { #pack_inputs }
                #[inline(always)]
                fn index(&self, item: #item) -> u16 { #index }
                #[inline]
                fn item(&self, number: u16) -> ::core::option::Option<#item> { #item_of_index }
                #[inline]
                fn screen(&self, number: u8) -> ::core::option::Option<#screen> {
                    match number { #(#numbers => ::core::option::Option::Some(#screen::#screens),)* _ => ::core::option::Option::None }
                }
                #[inline]
                fn language(&self, values: &[u8]) -> ::core::option::Option<u16> { #language }
                #[inline]
                fn cover(&self, screen: #screen) -> (u8, u16) {
                    match screen { #(#screen::#screens => (#numbers, #times),)* }
                }
            }
        }
    }

    fn options(&self, options: Options) -> TokenStream {
        let (
            root,
            Options {
                features,
                items,
                home,
                home_page,
                inputs,
                debts,
                first,
                wide_fields,
                shared_records,
                reach_bytes,
                idle_ms,
                idle_value,
                shortcuts,
                bindings,
                speeds,
                drafts,
                marks,
            },
        ) = (self.root, options);
        let features = features.0;
        let [bindings, speeds, drafts] = [bindings, speeds, drafts].map(
            |Notes { start, end }| quote!(#root::__private::Notes { start: #start, end: #end }),
        );
        let idle_value =
            idle_value.map_or(quote!(None), |(offset, size)| quote!(Some((#offset, #size))));
        quote!(#root::__private::Options {
            features: #root::__private::MenuFeatures(#features), debts: #debts, first: #first, wide_fields: #wide_fields, items: #items, home: #home, home_page: #home_page, inputs: #inputs, idle_ms: #idle_ms,
            shared_records: #shared_records, reach_bytes: #reach_bytes, bindings: #bindings, speeds: #speeds, drafts: #drafts,
            idle_value: ::core::option::Option::#idle_value, shortcuts: [#(#shortcuts),*], marks: [#(#marks),*],
        })
    }

    /// The key of the language that the first setting or input of that type picks.
    fn language(&self, menu: &Menu) -> TokenStream {
        let mut fields = menu.settings.iter().chain(&menu.inputs);
        let Some(field) = fields
            .find(|field| matches!(&field.kind, Type::Enum(declared) if declared.is_language))
        else {
            return quote!(::core::option::Option::None);
        };
        let (offset, indices, keys) =
            (field.offset, 0..=u8::MAX, self.program.languages.iter().map(|language| language.key));
        quote!(::core::option::Option::Some(match *values.get(#offset)? { #(#indices => #keys,)* _ => 0 }))
    }
}
