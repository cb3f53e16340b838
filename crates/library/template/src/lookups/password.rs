//! The `password` lookup: made up once, and kept in a file.

use std::path::Path;
use std::sync::{Mutex, PoisonError};

use core_i18n::Diagnostic;
use core_io::{Visibility, lossless};

use super::options;
use crate::call::Call;
use crate::error::Result;
use crate::filters::crypt::Scheme;
use crate::object::Object;
use crate::python::path;
use crate::python::random::Random;

const LOWER: &str = "abcdefghijklmnopqrstuvwxyz";
const PUNCTUATION: &str = r##"!"#$%&'()*+,-./:;<=>?@[\]^_`{|}~"##;

pub(super) fn look_up(term: &str, call: &Call<'_>) -> Result<String> {
    /// Hosts run side by side, and must all get the same password.
    static WRITING: Mutex<()> = Mutex::new(());
    let (name, mut call) = options::within(term, call, &["length", "chars", "seed", "encrypt", "ident"])?;
    let base = call.templar.controller().search_path().pop().unwrap_or_default();
    let file = Some(base.join(path::path_of(&path::expand_user(&name)))).filter(|file| file != Path::new("/dev/null"));
    let (scheme, ident) = (call.take("encrypt").optional_text()?.map(Scheme::named).transpose()?, call.take("ident"));

    let turn = WRITING.lock().unwrap_or_else(PoisonError::into_inner);
    let stored =
        file.as_ref().filter(|file| file.exists()).map(|file| call.templar.controller().read_file(file)).transpose()?;
    let stored = stored.map(|bytes| lossless::text_of(&bytes).trim_end().to_owned());
    let mut line = stored.clone().map_or_else(|| invent(&mut call), Ok)?;
    if let Some(scheme) = scheme.filter(|_| !line.contains(" salt=")) {
        line += &format!(" salt={}", scheme.salt(0)?);
    }
    if scheme == Some(Scheme::Bcrypt) && !line.contains(" ident=") {
        line += &format!(" ident={}", ident.text_or("2b")?);
    }
    if let Some(file) = file.filter(|_| stored.as_ref() != Some(&line)) {
        core_io::replace_file(&file, &lossless::bytes_of(&format!("{line}\n")), Visibility::Private)
            .map_err(Diagnostic::from)?;
    }
    drop(turn);

    let (password, rest) = line.rsplit_once(" salt=").unwrap_or((&line, ""));
    let (salt, ident) = rest.split_once(" ident=").map_or((rest, None), |(salt, ident)| (salt, Some(ident)));
    scheme.map_or_else(|| Ok(password.to_owned()), |scheme| scheme.hash(password, salt, 0, ident))
}

fn invent(call: &mut Call<'_>) -> Result<String> {
    let names = match call.take("chars").given() {
        None => vec!["ascii_letters".into(), "digits".into(), ".,:-_".into()],
        // Two commas stand for one.
        Some(Object::Text(names, _)) => {
            names.contains(",,").then_some(",").into_iter().chain(names.split(',')).map(Object::from).collect()
        }
        Some(names) => names.items()?,
    };
    let alphabet = names.iter().map(|name| Ok(characters(&name.string()?))).collect::<Result<String>>()?;
    let length = options::integer(call, "length")?.unwrap_or(20).try_into().unwrap_or(0);
    let seed = call.take("seed").given().map(|seed| seed.string().map(Object::from)).transpose()?;
    Random::new(seed.as_ref())?.text(&alphabet.replace(['"', '\''], ""), length)
}

/// The constants of Python's `string`; anything else stands for itself.
fn characters(name: &str) -> String {
    match name {
        "ascii_letters" => format!("{LOWER}{}", LOWER.to_uppercase()),
        "ascii_lowercase" => LOWER.to_owned(),
        "ascii_uppercase" => LOWER.to_uppercase(),
        "digits" => "0123456789".to_owned(),
        "hexdigits" => "0123456789abcdefABCDEF".to_owned(),
        "octdigits" => "01234567".to_owned(),
        "punctuation" => PUNCTUATION.to_owned(),
        "whitespace" => " \t\n\r\x0b\x0c".to_owned(),
        "printable" => ["digits", "ascii_letters", "punctuation", "whitespace"].map(characters).concat(),
        _ => name.to_owned(),
    }
}
