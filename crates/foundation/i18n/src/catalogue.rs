use std::sync::OnceLock;

use fluent_bundle::concurrent::FluentBundle;
use fluent_bundle::{FluentArgs, FluentResource};

use crate::Language;

/// Declares the crate's `CATALOGUE` from the Fluent files in its `messages` folder.
///
/// `catalogue!("packages")` adds `packages.en-GB.ftl` and `packages.de.ftl` to `en-GB.ftl` and `de.ftl`.
#[macro_export]
macro_rules! catalogue {
    ($($part:literal),*) => {
        static CATALOGUE: $crate::Catalogue =
            $crate::Catalogue::new($crate::catalogue!(@ "en-GB" $($part)*), $crate::catalogue!(@ "de" $($part)*));
    };
    (@ $language:literal $($part:literal)*) => {
        concat!(
            include_str!(concat!(env!("CARGO_MANIFEST_DIR"), "/messages/", $language, ".ftl")),
            $(include_str!(concat!(env!("CARGO_MANIFEST_DIR"), "/messages/", $part, ".", $language, ".ftl")),)*
        )
    };
}

/// One crate's messages. A language is parsed when it is first asked for, which keeps start-up flat
/// however many commands are compiled in.
pub struct Catalogue {
    english: Translation,
    german: Translation,
}

struct Translation {
    source: &'static str,
    bundle: OnceLock<FluentBundle<FluentResource>>,
}

impl Catalogue {
    #[doc(hidden)]
    pub const fn new(english: &'static str, german: &'static str) -> Self {
        Self {
            english: Translation { source: english, bundle: OnceLock::new() },
            german: Translation { source: german, bundle: OnceLock::new() },
        }
    }

    /// The text of a message that stands by itself, or of one of its attributes. Only that message is
    /// parsed, so `core --help` does not pay for every catalogue in the binary.
    pub fn lookup(&self, language: Language, key: &str, attribute: Option<&str>) -> Option<String> {
        [language, Language::English].into_iter().find_map(|language| {
            let (source, opening) = (self.translation(language).source, format!("{key} ="));
            let (start, _) =
                source.match_indices(&opening).find(|(at, _)| *at == 0 || source[..*at].ends_with('\n'))?;
            let next_entry = source[start..]
                .match_indices('\n')
                .map(|(at, _)| start + at)
                .find(|at| !source[at + 1..].starts_with(' '));
            text_in(&parse(language, &source[start..next_entry.unwrap_or(source.len())]), key, attribute, None)
        })
    }

    pub(crate) fn format(
        &self,
        language: Language,
        key: &str,
        attribute: Option<&str>,
        arguments: &FluentArgs<'_>,
    ) -> Option<String> {
        [language, Language::English].into_iter().find_map(|language| {
            let translation = self.translation(language);
            text_in(
                translation.bundle.get_or_init(|| parse(language, translation.source)),
                key,
                attribute,
                Some(arguments),
            )
        })
    }

    fn translation(&self, language: Language) -> &Translation {
        match language {
            Language::English => &self.english,
            Language::German => &self.german,
        }
    }
}

fn parse(language: Language, source: &str) -> FluentBundle<FluentResource> {
    let mut bundle = FluentBundle::new_concurrent(vec![language.tag().parse().unwrap_or_default()]);
    // Isolation marks would end up in pipes and break column widths.
    bundle.set_use_isolating(false);
    bundle.add_resource_overriding(
        FluentResource::try_new(source.to_owned()).unwrap_or_else(|(readable_part, _)| readable_part),
    );
    bundle
}

fn text_in(
    bundle: &FluentBundle<FluentResource>,
    key: &str,
    attribute: Option<&str>,
    arguments: Option<&FluentArgs<'_>>,
) -> Option<String> {
    let message = bundle.get_message(key)?;
    let pattern = match attribute {
        Some(name) => message.get_attribute(name)?.value(),
        None => message.value()?,
    };
    Some(bundle.format_pattern(pattern, arguments, &mut Vec::new()).into_owned())
}
