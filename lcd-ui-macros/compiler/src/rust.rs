//! Writes a program as Rust: plain types, and tables that they hand to the runtime.

mod constants;
mod enums;
mod heads;
mod menu;
mod places;
mod screen;
mod tree;

use lcd_ui_core::{Module, Plan};
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};

use crate::base::diagnostic::Span;
use crate::model::{self, Field, Model, Type};
use crate::tables::Program;

/// Every variable and parameter that the implementations have. A pattern would take such a name for
/// the user's constant or unit struct, so each is hidden behind a function, which it may shadow.
const LOCALS: &str = "bytes entries frame gathered group index inputs item menu number screen settings table value values";

/// Fields of up to this size are likely to be near the start of an AVR's stack frame.
const FEW_BYTES: usize = 32;
/// What an AVR reaches from a pointer in one instruction.
const WINDOW_BYTES: usize = 63;

pub(crate) struct Generator<'a> {
    pub(crate) model: &'a Model,
    pub(crate) program: &'a Program,
    /// The path of `lcd_ui`.
    pub(crate) root: &'a TokenStream,
    /// Rustc's span for one of ours, so that an editor can go to a declaration.
    pub(crate) locate: &'a dyn Fn(Span) -> proc_macro2::Span,
}

/// Declarations, and the implementations that go with them.
#[derive(Default)]
struct Code {
    types: TokenStream,
    implementations: TokenStream,
}

impl Generator<'_> {
    pub(crate) fn block(&self) -> TokenStream {
        let root = self.root;
        let program = self.program;
        let mut code = Code::default();
        program.enums.iter().for_each(|declared| self.enumeration(declared, &mut code));
        self.model.constants.iter().for_each(|constant| self.constant(constant, &mut code));
        for (screen, written) in program.screens.iter().zip(&self.model.screens) {
            self.screen(screen, written, &mut code);
        }
        for (menu, written) in program.menus.iter().zip(&self.model.menus) {
            self.menu(menu, written, &mut code);
        }
        code.implementations
            .extend(program.fixed_glyphs.as_deref().map(|rows| self.glyph_table(rows)));
        let Code { types, implementations } = code;
        let (art, module, features) =
            (self.table(&program.art), self.module(program.module), program.features);
        let locals = LOCALS.split(' ').map(|name| format_ident!("{name}"));
        // The helpers are in a block of their own, so that several blocks can share a module.
        quote! {
            #types
            const _: () = {
                #(fn #locals() {})*
                struct __Block;
                const __MODULE: #root::Module = #module;
                const __FEATURES: u64 = #features;
                fn __art() -> #root::__private::Table<'static> { #art }
                #implementations
            };
        }
    }

    fn ident(&self, name: &str, span: Span) -> Ident {
        Ident::new(name, (self.locate)(span))
    }

    fn panel(&self) -> TokenStream {
        let root = self.root;
        let geometry = self.program.module.geometry();
        let [columns, rows] = [geometry.columns(), geometry.rows()]
            .map(|size| Literal::usize_unsuffixed(size.into()));
        match () {
            () if geometry.controllers() == 2 => quote!(#root::panel::Dual),
            () if geometry.is_tall() => quote!(#root::panel::Tall<#columns>),
            () if is_unusual_row(geometry) => quote!(#root::panel::Linear<#columns>),
            () if self.program.slots == 0 => quote!(#root::panel::RomOnly<#columns, #rows>),
            () if self.program.fixed_glyphs.is_some() => {
                quote!(#root::panel::FixedGlyphs<#columns, #rows, __Glyphs>)
            }
            () => quote!(#root::panel::Size<#columns, #rows>),
        }
    }

    /// The type that stands for the block in a `FixedGlyphs` panel.
    fn glyph_table(&self, rows: &[u8]) -> TokenStream {
        let (root, count, table) = (self.root, rows.len() as u8, self.table(rows));
        quote! {
            #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
            pub struct __Glyphs;
            impl #root::__private::GlyphTable for __Glyphs {
                const ROWS: u8 = #count;
                fn rows() -> #root::__private::Table<'static> { #table }
            }
        }
    }

    /// A field as its struct declares it. `head` is where its docs and attributes are.
    fn field(&self, field: &Field, head: Span, doc: &str) -> TokenStream {
        let (name, kind) = (self.ident(&field.name, field.span), self.rust_type(&field.kind));
        let (before, visibility) = (self.attributes(head, doc), self.visibility(head));
        quote!(#before #visibility #name: #kind,)
    }

    /// The fields of a screen, or a menu's inputs.
    fn fields(&self, fields: &[Field]) -> TokenStream {
        let declare = |field: &Field| match field.sample.replace(['`', '\n'], "'") {
            sample if sample.is_empty() || sample.len() > 40 => {
                self.field(field, field.span, &format!("A `{}`.", field.kind))
            }
            sample => {
                self.field(field, field.span, &format!("A `{}`, such as `{sample}`.", field.kind))
            }
        };
        fields.iter().map(declare).collect()
    }

    /// `Default` with each field as its sample.
    fn default_of(
        &self,
        name: &TokenStream,
        generics: Option<&TokenStream>,
        fields: &[Field],
    ) -> TokenStream {
        let names = fields.iter().map(|field| self.ident(&field.name, field.span));
        let values = fields.iter().map(|field| self.literal(&field.kind, &field.sample));
        quote! {
            impl #generics ::core::default::Default for #name #generics {
                fn default() -> Self { Self { #(#names: #values),* } }
            }
        }
    }

    /// Statements that pack the fields of `owner` into `bytes`, less `start` from their offsets.
    fn pack<'f>(
        &self,
        fields: impl IntoIterator<Item = &'f Field>,
        owner: &TokenStream,
        start: usize,
    ) -> TokenStream {
        let root = self.root;
        let pack = |field: &Field| {
            let (name, offset) = (self.ident(&field.name, field.span), field.offset - start);
            let value = match field.kind {
                Type::Canvas(..) => quote!(#owner.#name),
                Type::ComparedDuration => quote!(&#root::__private::Compared(#owner.#name)),
                _ => quote!(&#owner.#name),
            };
            let packing = self.packing(&field.kind);
            quote!(#root::__private::pack::<#packing, _>(#value, bytes, #offset);)
        };
        fields.into_iter().filter(|field| field.kind.size() > 0).map(pack).collect()
    }

    /// The same for a screen's fields or a menu's inputs. If they are many, it packs them in groups.
    fn pack_grouped(&self, fields: &[Field], owner: &TokenStream) -> TokenStream {
        if model::fields::size(fields) <= FEW_BYTES {
            return self.pack(fields, owner, 0);
        }
        let (root, mut code) = (self.root, TokenStream::new());
        let packed = Vec::from_iter(fields.iter().filter(|field| field.kind.size() > 0));
        let end = |field: &Field| field.offset + field.kind.size();
        let mut rest = packed.as_slice();
        while let [first, others @ ..] = rest {
            let (start, group) = (first.offset, rest);
            let more = others.partition_point(|field| end(field) <= start + WINDOW_BYTES);
            let (length, pack) =
                (end(group[more]) - start, self.pack(group[..=more].to_vec(), owner, start));
            code.extend(quote! {
                if let ::core::option::Option::Some(bytes) = #root::__private::window::<#length>(bytes, #start) { #pack }
            });
            rest = &others[more..];
        }
        code
    }

    /// One literal, which rustc reads far faster than an array.
    fn table(&self, bytes: &[u8]) -> TokenStream {
        self.table_with(bytes, &[])
    }

    /// The same, with some of the crate's constants put in it.
    fn table_with(&self, bytes: &[u8], constants: &[Field]) -> TokenStream {
        let (root, length) = (self.root, bytes.len());
        let bytes = self.patched(bytes, constants);
        quote!(#root::__private::flash!(#length, #bytes))
    }

    fn plan(&self, plan: Plan) -> TokenStream {
        let root = self.root;
        let (commands, data) = (plan.commands(), plan.data());
        quote!(#root::Plan::new(#commands, #data))
    }

    fn module(&self, module: Module) -> TokenStream {
        let root = self.root;
        let geometry = module.geometry();
        let (columns, rows, rom) = (
            geometry.columns(),
            geometry.rows(),
            format_ident!("{}", format!("{:?}", module.rom())),
        );
        let plain = match module.name().map(|name| format_ident!("{name}")) {
            Some(name) => quote!(#name),
            None if geometry.is_tall() => quote!(plain(#root::Geometry::tall(#columns).unwrap())),
            None if is_unusual_row(geometry) => {
                quote!(plain(#root::Geometry::linear(#columns).unwrap()))
            }
            None => quote!(plain(#root::Geometry::new(#columns, #rows).unwrap())),
        };
        let characters =
            module.characters().iter().map(|(code, character)| quote!((#code, #character)));
        let slots = module.slots();
        quote!(#root::Module::#plain.with_slots(#slots).with_rom(#root::Rom::#rom).with_characters(&[#(#characters),*]))
    }

    fn rust_type(&self, kind: &Type) -> TokenStream {
        let root = self.root;
        let named = |name: &str| format_ident!("{name}");
        let number = Literal::usize_unsuffixed;
        match kind {
            Type::Integer(_) | Type::Float | Type::Bool | Type::Char => {
                let name = named(&kind.to_string());
                quote!(#name)
            }
            Type::Enum(declared) => self.enum_path(declared),
            Type::Line(length) => quote!(#root::Str<#length>),
            Type::Optional(inner) => {
                let inner = self.rust_type(inner);
                quote!(::core::option::Option<#inner>)
            }
            Type::Fixed(integer, places) => {
                let (integer, places) = (named(integer.name), number((*places).into()));
                quote!(#root::Fixed<#integer, #places>)
            }
            Type::Str | Type::Ascii => quote!(&'a str),
            Type::Time => quote!(#root::Time),
            Type::Date => quote!(#root::Date),
            Type::Duration | Type::ComparedDuration => quote!(::core::time::Duration),
            Type::Ipv4 => quote!(::core::net::Ipv4Addr),
            Type::Array(element, length) => {
                let element = self.rust_type(element);
                quote!([#element; #length])
            }
            Type::Canvas(columns, rows) => {
                let (columns, rows) = (number(*columns), number(*rows));
                quote!(&'a #root::Canvas<#columns, #rows>)
            }
            Type::Text(length) => quote!(#root::heapless::String<#length>),
            Type::Broken => quote!(()),
        }
    }
}

/// Whether a row is linear where its size alone would make it split.
fn is_unusual_row(geometry: lcd_ui_core::Geometry) -> bool {
    lcd_ui_core::Geometry::new(geometry.columns(), geometry.rows()) != Some(geometry)
}
