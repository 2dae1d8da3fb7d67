//! Declared enums and their labels.

use std::rc::Rc;
use std::sync::Arc;

use super::text::Text;
use super::types::Decimal;
use super::{Enum, Names, Resolver};
use crate::base::diagnostic::{Fault, Outcome, fail};
use crate::base::limits;
use crate::syntax::{self, Name, Value, ValueKind};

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
        let (mut labels, mut discriminants) = (Vec::new(), Vec::new());
        for (variant, values) in &variants {
            let outcome = if is_language { Ok((None, None)) } else { self.variant(values) };
            let (discriminant, label) = self.report.check(outcome).unwrap_or_default();
            labels.push(label.unwrap_or_else(|| variant.clone()));
            discriminants.push(discriminant);
        }
        if variants.is_empty() {
            return Err(Fault::REPORTED);
        }
        Ok(Enum {
            name: name.text.clone(),
            labels,
            discriminants,
            variants: variants.iter().map(|(variant, _)| variant.text.clone()).collect(),
            spans: variants.iter().map(|(variant, _)| variant.span).collect(),
            span: name.span,
            is_language,
        })
    }

    /// What follows a variant's `=`: its discriminant, its label, or both.
    fn variant(&mut self, values: &[Value]) -> Outcome<(Option<i128>, Option<Name>)> {
        let (mut discriminant, mut label) = (None, None);
        for value in values {
            let value = self.bind(value);
            let whole = Decimal::parse(&value.spelling()).and_then(|number| number.signed(0));
            match value.kind {
                ValueKind::Text(_) if label.is_none() => label = Some(value.text()?),
                ValueKind::Number(..) if whole.is_some() && discriminant.is_none() => {
                    discriminant = whole
                }
                _ => {
                    let help = "write it like `Eco = \"Economy\"`, `Fast = 9600` or `Fast = 9600 \"9600 Bd\"`";
                    return fail(value.span, "a variant can have a whole number and a label", help);
                }
            }
        }
        Ok((discriminant, label))
    }

    /// A language's name is the same in every language.
    pub(super) fn label(&mut self, declared: &Enum, label: &Name) -> Outcome<Text> {
        if declared.is_language {
            self.verbatim(label)
        } else {
            self.text_of(&declared.name, label)
        }
    }

    /// The label of each variant.
    pub(super) fn variants(&mut self, declared: &Enum) -> Outcome<Rc<[Text]>> {
        if let Some(labels) = self.labels.get(&declared.name) {
            return Ok(labels.clone());
        }
        // A label can have a placeholder, which then means a field of the screen that shows it.
        let is_shared = declared.labels.iter().all(|label| !label.text.contains('{'));
        let language = self.language;
        self.language = language.filter(|_| !is_shared);
        let labels: Outcome<Rc<[Text]>> =
            declared.labels.iter().map(|label| self.label(declared, label)).collect();
        self.language = language;
        let labels = labels?;
        self.labels.extend(is_shared.then(|| (declared.name.clone(), labels.clone())));
        Ok(labels)
    }
}
