//! Declared enums, and the types that fields are written with.

use std::rc::Rc;
use std::sync::Arc;

use super::text::Text;
use super::{Enum, Names, Resolver, Type};
use crate::base::diagnostic::{Fault, Outcome};
use crate::base::limits;
use crate::syntax::{self, Name};

impl Resolver<'_, '_> {
    /// The enum of the languages comes first.
    pub(super) fn declare_enums(&mut self) -> Vec<Arc<Enum>> {
        let source = self.source;
        let written = (source.languages.iter().take(1).map(|languages| (languages, true)))
            .chain(source.enums.iter().map(|written| (written, false)));
        let enums: Vec<_> = written
            .filter_map(|(written, is_language)| {
                let outcome = self.enumeration(written, is_language);
                self.report.check(outcome).map(Arc::new)
            })
            .collect();
        self.enums = enums.iter().map(|one| (one.name.clone(), one.clone())).collect();
        enums
    }

    fn enumeration(&mut self, written: &syntax::Enum, is_language: bool) -> Outcome<Enum> {
        let name = &written.name;
        self.types.claim_enum(name)?;
        let most = if is_language { limits::LANGUAGES } else { limits::ARMS };
        if !(1..=most).contains(&written.variants.len()) {
            let message = format!("`{}` has {} variants", name.text, written.variants.len());
            return Err(Fault::new(name.span, message, format!("give it from 1 to {most}")));
        }
        let mut names = Names::default();
        let variants: Vec<_> = (written.variants.iter())
            .filter(|(variant, _)| {
                self.report.check(names.claim_in_rust(variant, "variant")).is_some()
            })
            .collect();
        let label = |(variant, label): &&(Name, Option<Name>)| {
            label.as_ref().filter(|_| !is_language).unwrap_or(variant).clone()
        };
        if variants.is_empty() {
            return Err(Fault::REPORTED);
        }
        Ok(Enum {
            name: name.text.clone(),
            labels: variants.iter().map(label).collect(),
            variants: variants.iter().map(|(variant, _)| variant.text.clone()).collect(),
            spans: variants.iter().map(|(variant, _)| variant.span).collect(),
            span: name.span,
            is_language,
        })
    }

    pub(super) fn kind(&mut self, written: &syntax::Type) -> Outcome<Type> {
        let Name { text: name, span } = &written.name;
        let named = self.enums.get(name).cloned();
        if let Some(declared) = &named {
            self.note_use(*span, declared.span);
        }
        Type::resolve(written, named.as_slice()).map_err(|fault| {
            if self.source.broken.contains(name) {
                return Fault::REPORTED;
            }
            self.explain(*span, name, || {
                let all = Vec::from_iter(self.enums.values().cloned());
                Type::resolve(written, &all).err().unwrap_or(fault)
            })
        })
    }

    /// The label of each variant. A language's name is the same in every language.
    pub(super) fn variants(&mut self, declared: &Enum) -> Outcome<Rc<[Text]>> {
        if let Some(labels) = self.labels.get(&declared.name) {
            return Ok(labels.clone());
        }
        // A label can have a placeholder, which then means a field of the screen that shows it.
        let is_shared = declared.labels.iter().all(|label| !label.text.contains('{'));
        let language = self.language;
        self.language = language.filter(|_| !is_shared);
        let label = |label: &Name| match declared.is_language {
            true => self.verbatim(label),
            false => self.text_of(&declared.name, label),
        };
        let labels: Outcome<Rc<[Text]>> = declared.labels.iter().map(label).collect();
        self.language = language;
        let labels = labels?;
        self.labels.extend(is_shared.then(|| (declared.name.clone(), labels.clone())));
        Ok(labels)
    }
}
