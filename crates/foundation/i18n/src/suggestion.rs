use crate::{Message, message};

/// The known word that `given` is most likely a slip for, if any is close.
///
/// ```
/// assert_eq!(core_i18n::nearest("Depends-On", ["type", "depends_on"]), Some("depends_on"));
/// assert_eq!(core_i18n::nearest("colour", ["type", "depends_on"]), None);
/// ```
pub fn nearest<'a>(given: &str, known: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let given = given.to_lowercase();
    let allowed = (given.chars().count() / 3).min(3);
    known
        .into_iter()
        // The distance costs the product of the lengths, and `given` may be megabytes of a user's file.
        .filter(|word| word.len().abs_diff(given.len()) <= 4 * allowed)
        .map(|word| (strsim::osa_distance(&given, &word.to_lowercase()), word))
        .filter(|(distance, _)| *distance <= allowed)
        .min_by_key(|(distance, _)| *distance)
        .map(|(_, word)| word)
}

/// [`nearest`] as a hint.
pub fn did_you_mean<'a>(given: &str, known: impl IntoIterator<Item = &'a str>) -> Option<Message> {
    nearest(given, known).map(|word| message!("did-you-mean", word = word))
}
