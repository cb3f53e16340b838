/// A language that the catalogues cover.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Language {
    /// UK English: the source of every message, and the fallback.
    #[default]
    English,
    German,
}

impl Language {
    /// The first preference that is set decides, as with `LC_ALL` and `LANG`.
    ///
    /// ```
    /// use core_i18n::Language;
    /// assert_eq!(Language::choose(["", "de_AT.UTF-8", "en"]), Language::German);
    /// assert_eq!(Language::choose(["fr", "de"]), Language::English);
    /// ```
    pub fn choose<T: AsRef<str>>(preferences: impl IntoIterator<Item = T>) -> Self {
        let Some(tag) = preferences.into_iter().find(|tag| !tag.as_ref().trim().is_empty()) else {
            return Self::English;
        };
        match tag.as_ref().trim().split(['-', '_', '.', '@']).next() {
            Some(primary) if primary.eq_ignore_ascii_case("de") => Self::German,
            _ => Self::English,
        }
    }

    pub(crate) fn tag(self) -> &'static str {
        match self {
            Self::English => "en-GB",
            Self::German => "de",
        }
    }
}
