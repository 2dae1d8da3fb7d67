//! Writes a menu's types: its tree, settings, inputs, events, items and screens.

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use super::{Code, Generator};
use crate::model::menu::events::{Variant, describe};
use crate::model::menu::items::Kind;
use crate::model::menu::{self as model, SUFFIXES};
use crate::model::{Type, fields};
use crate::tables::Menu;
use crate::tables::schema::Schema;

/// The longest array that serde has its traits for.
const SERDE_ARRAY: usize = 32;

impl Generator<'_> {
    pub(super) fn menu(&self, menu: &Menu, written: &model::Menu, code: &mut Code) {
        let names =
            SUFFIXES.map(|suffix| self.ident(&format!("{}{suffix}", menu.name), written.name.span));
        self.menu_types(menu, written, &names, code);
        if !written.keys.is_empty() {
            self.keys(written, code);
        }
        code.implementations.extend([
            self.tree(menu, written, &names),
            self.settings(menu, written, &names),
            self.check_defaults(menu),
        ]);
    }

    fn keys(&self, menu: &model::Menu, code: &mut Code) {
        let (root, span) = (self.root, menu.name.span);
        let name = self.ident(&format!("{}Key", menu.name.text), span);
        let doc = "The menu's own keys. Each can be given wherever a `Key` is taken.";
        let heading = self.heading(span, "key", doc, "Clone Copy Debug PartialEq Eq Hash");
        let each = menu.keys.iter().map(|key| self.declare_variant(key));
        code.types.extend(quote!(#heading enum #name { #(#each),* }));
        code.implementations.extend([quote! {
            impl #name {
                /// The key at a speed from 1 to 10. For a knob that turns back, it is negative.
                pub const fn at_speed(self, speed: i8) -> #root::Key {
                    #root::Key::Named { index: self as u8, speed }
                }
            }
            impl ::core::convert::From<#name> for #root::Key {
                fn from(key: #name) -> Self { key.at_speed(1) }
            }
            impl ::core::convert::From<#name> for ::core::option::Option<#root::Key> {
                fn from(key: #name) -> Self { ::core::option::Option::Some(key.at_speed(1)) }
            }
        }]);
    }

    /// A variant's name, with whatever it carries: the turns of its loops, and then any more.
    pub(super) fn variant(
        &self,
        variant: &Variant,
        turns: impl Iterator<Item = TokenStream>,
        more: Option<TokenStream>,
    ) -> TokenStream {
        let name = self.ident(&variant.name.text, variant.name.span);
        match Vec::from_iter(turns.chain(more)).as_slice() {
            [] => quote!(#name),
            fields => quote!(#name(#(#fields),*)),
        }
    }

    fn declare_variant(&self, variant: &Variant) -> TokenStream {
        let turns = &variant.places[0].1;
        let note = if turns.is_empty() {
            ""
        } else {
            " It starts with its index in each loop or array, counted from 0."
        };
        let docs = self.docs(variant.head, &format!("{}{note}", variant.doc));
        let payload = variant.payload.as_ref().map(|kind| self.rust_type(kind));
        let variant = self.variant(variant, turns.iter().map(|_| quote!(usize)), payload);
        quote!(#docs #variant)
    }

    fn menu_types(
        &self,
        menu: &Menu,
        written: &model::Menu,
        [tree, settings, inputs, event, item, screen]: &[Ident; 6],
        code: &mut Code,
    ) {
        let span = written.name.span;
        let is_copy = menu.settings.iter().all(|field| !matches!(field.kind, Type::Text(_)));
        let derives =
            if is_copy { "Clone Copy Debug PartialEq Eq" } else { "Clone Debug PartialEq Eq" };
        let doc = format!(
            "A menu, which `Menu::new` takes.\n\nIt edits [`{settings}`], shows [`{inputs}`] and \
             reports [`{event}`]. [`{item}`] names its items, and [`{screen}`] the screens that it asks for.\n\n{}",
            outline(written)
        );
        let heading = self.heading(span, "", &doc, "Clone Copy Debug Default PartialEq Eq");
        code.types.extend(quote!(#heading struct #tree;));

        let heading = self.heading(span, "settings", "The values that the menu edits.", derives);
        let docs = std::collections::HashMap::<_, _>::from_iter(
            written.variants.iter().map(|variant| (variant.head, &variant.doc)),
        );
        let each = written
            .settings
            .iter()
            .map(|(field, head)| self.field(field, *head, docs.get(head).map_or("", |doc| doc)));
        let declaration = quote!(#heading struct #settings { #(#each)* });
        let has_serde = !heading.has("Serialize")
            && !heading.has("Deserialize")
            && written.settings.iter().all(|(field, _)| self.suits_serde(&field.kind));
        code.types.extend(if has_serde {
            self.with_serde(settings, &heading, quote!(#[defaults] #declaration))
        } else {
            declaration
        });

        let doc = "The values that the application owns, which `Menu::set_inputs` takes.";
        let (heading, each) = (
            self.heading(span, "inputs", doc, "Clone Copy Debug PartialEq"),
            self.fields(&menu.inputs),
        );
        code.implementations.extend(
            heading.asks_default.then(|| self.default_of(&quote!(#inputs), None, &menu.inputs)),
        );
        code.types.extend(quote!(#heading struct #inputs { #each }));

        let heading = self.heading(
            span,
            "event",
            "What the user has done, as `Menu::update` returns it.",
            derives,
        );
        let each = written.events.iter().map(|event| {
            // A setting's attributes are its field's.
            let head = self
                .head(event.head)
                .filter(|_| written.settings.iter().all(|(_, head)| *head != event.head));
            let (attributes, variant) = (
                head.into_iter().flat_map(|head| &head.attributes).map(|own| &own.tokens),
                self.declare_variant(event),
            );
            quote!(#(#[#attributes])* #variant)
        });
        code.types.extend(quote!(#heading enum #event { #(#each),* }));

        let heading = self.heading(
            span,
            "item",
            "The menu's named items.",
            "Clone Copy Debug PartialEq Eq Hash",
        );
        let repr = is_numbered(written).then(|| quote!(#[repr(u16)]));
        let each = written.variants.iter().map(|variant| {
            let (index, variant) = (
                repr.as_ref().map(|_| variant.places[0].0).into_iter(),
                self.declare_variant(variant),
            );
            quote!(#variant #(= #index)*)
        });
        code.types.extend(quote!(#repr #heading enum #item { #(#each),* }));

        let heading = self.heading(
            span,
            "screen",
            "The screens that the menu can ask for in its place.",
            "Clone Copy Debug PartialEq Eq Hash",
        );
        let docs = menu.screens.iter().map(|(name, _)| format!("Show the screen `{name}`."));
        let each = menu.screens.iter().map(|(name, _)| self.ident(name, span));
        code.types.extend(quote!(#heading enum #screen { #(#[doc = #docs] #each),* }));
    }

    /// The crate's own enum may not have serde's traits.
    fn suits_serde(&self, kind: &Type) -> bool {
        match kind {
            Type::Array(element, length) => *length <= SERDE_ARRAY && self.suits_serde(element),
            Type::Enum(declared) => {
                self.head(declared.span).is_none_or(|head| head.path.is_none() || head.is_shared)
            }
            _ => true,
        }
    }

    fn settings(
        &self,
        menu: &Menu,
        written: &model::Menu,
        [tree, settings, _, _, item, _]: &[Ident; 6],
    ) -> TokenStream {
        let (root, fields) = (self.root, || written.settings.iter().map(|(field, _)| field));
        let (start, size) =
            (fields::size(&menu.inputs), fields().map(|field| field.kind.size()).sum::<usize>());
        let Schema { kinds, records, group_sizes, has_arrays, has_distinct_groups, .. } =
            &menu.schema;
        let (parameters, entries, groups) = (
            self.parameters(menu),
            self.table(&menu.schema.entries),
            self.table(&menu.schema.groups),
        );
        let (editor, marks) = (self.editor_of_setting(&menu.editors), records.len());
        let pack = self.pack(fields(), &quote!(self), start);
        let blanks = fields().map(|field| {
            let (name, packing) = (self.ident(&field.name, field.span), self.packing(&field.kind));
            match field.kind.size() {
                0 => quote!(#name: ::core::default::Default::default()),
                _ => quote!(#name: #root::__private::Unpack::<#packing>::BLANK),
            }
        });
        let unpack = fields().filter(|field| field.kind.size() > 0).map(|field| {
            let (name, offset) = (self.ident(&field.name, field.span), field.offset - start);
            let packing = self.packing(&field.kind);
            quote!(#root::__private::unpack::<#packing, _>(&mut self.#name, bytes, #offset);)
        });
        let room = if menu.schema.has_long_text() { quote!(Long) } else { quote!(Short) };
        let texts = fields()
            .filter(|field| matches!(field.kind.innermost(), Type::Text(_)))
            .map(|field| self.ident(&field.name, field.span));
        quote! {
            impl ::core::default::Default for #settings {
                fn default() -> Self {
                    let mut bytes = [0; #size];
                    <Self as #root::Settings>::__pack_defaults(&mut bytes);
                    #root::Settings::from_bytes(&bytes)
                }
            }
            impl #root::Settings for #settings {
                type Item = #item;
                type Bytes = [u8; #size];
                type Marks = [u8; #marks];
                type Room = #root::__private::#room;
                const ZEROS: Self::Bytes = [0; #size];
                const NO_MARKS: Self::Marks = [0; #marks];
                const GROUPS: &'static [u8] = &[#(#group_sizes),*];
                const HAS_ARRAYS: bool = #has_arrays;
                const HAS_DISTINCT_GROUPS: bool = #has_distinct_groups;
                const KINDS: u8 = #kinds;
                const RECORDS: &'static [u8] = &[#(#records),*];
                #[inline]
                fn has_only_ascii(&self) -> bool {
                    true #(&& #root::__private::Pack::<__Block>::is_plain(&self.#texts))*
                }
                fn __pack(&self, bytes: &mut Self::Bytes) { #pack }
                fn __blank() -> Self { Self { #(#blanks),* } }
                fn __unpack(&mut self, bytes: &Self::Bytes) { #(#unpack)* }
                fn __bytes_in(values: &[u8]) -> &Self::Bytes { values.first_chunk().unwrap_or(&[0; #size]) }
                fn __bytes_in_mut(values: &mut [u8]) -> ::core::option::Option<&mut Self::Bytes> { values.first_chunk_mut() }
                #[inline(always)]
                fn __default_table() -> #root::__private::Table<'static> { #tree::__values().at(#start as u16) }
                #[inline]
                fn __parameters() -> #root::__private::Table<'static> { #parameters }
                #[inline]
                fn __entries() -> #root::__private::Table<'static> { #entries }
                #[inline]
                fn __groups() -> #root::__private::Table<'static> { #groups }
                #[inline]
                fn item(index: u16) -> ::core::option::Option<#item> {
                    #root::Tree::item(&#tree {}, #editor)
                }
            }
        }
    }
}

/// A menu's labelled items, as lists within lists.
fn outline(menu: &model::Menu) -> String {
    let mut pages = vec![Vec::new(); menu.items.len()];
    for (index, item) in menu.items.iter().enumerate() {
        let is_row = !matches!(item.kind, Kind::Entry(_)) && !item.label.spelling().is_empty();
        if let Some(parent) = item.parent.filter(|_| is_row) {
            pages[parent].push(index);
        }
    }
    let (mut text, mut pending) = (String::new(), vec![(0, 0)]);
    while let Some((index, depth)) = pending.pop() {
        if depth > 0 {
            text += &format!("{}- {}\n", "  ".repeat(depth - 1), describe(&menu.items[index]));
        }
        pending.extend(pages.get(index).into_iter().flatten().rev().map(|&row| (row, depth + 1)));
    }
    text
}

/// Whether each variant of the items' enum can have its index as its discriminant.
pub(super) fn is_numbered(menu: &model::Menu) -> bool {
    !menu.variants.is_empty() && menu.variants.iter().all(|variant| variant.places[0].1.is_empty())
}
