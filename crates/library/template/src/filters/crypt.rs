//! The password hashes of `/etc/shadow`, with the defaults that Ansible takes from passlib.

use base64::Engine;
use base64::engine::{GeneralPurpose, general_purpose};
use core_io::lossless;
use md5::Md5;
use sha2::{Digest, Sha256, Sha512};

use crate::error::{Error, Result};
use crate::python::random::Random;

const ALPHABET: &str = "./0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Scheme {
    Md5,
    Sha256,
    Sha512,
    Bcrypt,
}

impl Scheme {
    pub(crate) fn named(name: &str) -> Result<Self> {
        Ok(match name.trim_end_matches("_crypt") {
            "md5" => Self::Md5,
            "sha256" => Self::Sha256,
            "sha512" => Self::Sha512,
            "bcrypt" | "blowfish" => Self::Bcrypt,
            _ => return Err(Error::unsupported(name)),
        })
    }

    fn salt_size(self) -> usize {
        match self {
            Self::Md5 => 8,
            Self::Sha256 | Self::Sha512 => 16,
            Self::Bcrypt => 22,
        }
    }

    /// Size 0 is the usual one.
    pub(crate) fn salt(self, size: i64) -> Result<String> {
        Random::System.text(ALPHABET, usize::try_from(size).ok().filter(|size| *size > 0).unwrap_or(self.salt_size()))
    }

    /// 0 rounds are the usual number.
    pub(crate) fn hash(self, password: &str, salt: &str, rounds: i64, ident: Option<&str>) -> Result<String> {
        if salt.len() > self.salt_size() || !salt.chars().all(|character| ALPHABET.contains(character)) {
            return Err(Error::invalid(salt));
        }
        let (usual, allowed) = match self {
            Self::Bcrypt => (12, 4..=31),
            Self::Sha256 => (535_000, 1000..=999_999_999),
            _ => (656_000, 1000..=999_999_999),
        };
        let rounds = if rounds == 0 || self == Self::Md5 { Some(usual) } else { u32::try_from(rounds).ok() }
            .filter(|rounds| allowed.contains(rounds))
            .ok_or_else(|| Error::invalid(rounds))?;
        let setting = if rounds == 5000 { salt.to_owned() } else { format!("rounds={rounds}${salt}") };
        let password = lossless::bytes_of(password);
        if password.len() > 4096 || password.contains(&0) {
            return Err(Error::invalid("password"));
        }
        Ok(match self {
            Self::Md5 => {
                let order = [0, 6, 12, 1, 7, 13, 2, 8, 14, 3, 9, 15, 4, 10, 5, 11];
                format!("$1${salt}${}", encode(&md5(&password, salt.as_bytes()), order))
            }
            Self::Sha256 => {
                let order = (0..30).map(|index| (index / 3 * 21 + index % 3 * 10) % 30).chain([31, 30]);
                format!("$5${setting}${}", encode(&sha::<Sha256>(&password, salt.as_bytes(), rounds), order))
            }
            Self::Sha512 => {
                let order = (0..63).map(|index| (index / 3 * 22 + index % 3 * 21) % 63).chain([63]);
                format!("$6${setting}${}", encode(&sha::<Sha512>(&password, salt.as_bytes(), rounds), order))
            }
            Self::Bcrypt => blowfish(&password, salt, rounds, ident.unwrap_or("2b"))?,
        })
    }
}

fn blowfish(password: &[u8], salt: &str, cost: u32, ident: &str) -> Result<String> {
    let version = match ident {
        "2a" => bcrypt::Version::TwoA,
        "2b" => bcrypt::Version::TwoB,
        "2y" => bcrypt::Version::TwoY,
        _ => return Err(Error::unsupported(ident)),
    };
    let engine =
        GeneralPurpose::new(&base64::alphabet::BCRYPT, general_purpose::NO_PAD.with_decode_allow_trailing_bits(true));
    let bytes = engine.decode(salt).ok().and_then(|bytes| bytes.try_into().ok()).ok_or_else(|| Error::invalid(salt))?;
    Ok(bcrypt::hash_with_salt(password, cost, bytes)
        .map_err(|error| Error::malformed("bcrypt", error))?
        .format_for_version(version))
}

fn digest<'a, D: Digest>(parts: impl IntoIterator<Item = &'a [u8]>) -> Vec<u8> {
    parts.into_iter().fold(D::new(), D::chain_update).finalize().to_vec()
}

fn stretched(bytes: &[u8], length: usize) -> Vec<u8> {
    bytes.iter().copied().cycle().take(length).collect()
}

/// One of two parts for each bit of a length, the lowest first.
fn by_bits<'a>(length: usize, one: &'a [u8], zero: &'a [u8]) -> impl Iterator<Item = &'a [u8]> {
    (0..usize::BITS - length.leading_zeros()).map(move |bit| if length >> bit & 1 == 1 { one } else { zero })
}

fn strengthen<D: Digest>(start: Vec<u8>, password: &[u8], salt: &[u8], rounds: u32) -> Vec<u8> {
    (0..rounds).fold(start, |state, round| {
        let (first, last) = if round % 2 == 1 { (password, &state[..]) } else { (&state[..], password) };
        digest::<D>([first, if round % 3 == 0 { &[] } else { salt }, if round % 7 == 0 { &[] } else { password }, last])
    })
}

fn md5(password: &[u8], salt: &[u8]) -> Vec<u8> {
    let other = stretched(&digest::<Md5>([password, salt, password]), password.len());
    let bits = by_bits(password.len(), &[0], password.get(..1).unwrap_or_default());
    strengthen::<Md5>(digest::<Md5>([password, b"$1$", salt, &other].into_iter().chain(bits)), password, salt, 1000)
}

fn sha<D: Digest>(password: &[u8], salt: &[u8], rounds: u32) -> Vec<u8> {
    let (length, other) = (password.len(), digest::<D>([password, salt, password]));
    let start =
        digest::<D>([password, salt, &stretched(&other, length)].into_iter().chain(by_bits(length, &other, password)));
    let password = stretched(&digest::<D>(std::iter::repeat_n(password, length)), length);
    let salt = stretched(&digest::<D>(std::iter::repeat_n(salt, 16 + usize::from(start[0]))), salt.len());
    strengthen::<D>(start, &password, &salt, rounds)
}

fn encode(digest: &[u8], order: impl IntoIterator<Item = usize>) -> String {
    let bytes: Vec<_> = order.into_iter().map(|index| digest[index]).collect();
    let group = |bytes: &[u8]| {
        let number = bytes.iter().fold(0, |number, byte| number << 8 | usize::from(*byte));
        (0..=bytes.len()).map(move |place| char::from(ALPHABET.as_bytes()[number >> (6 * place) & 63]))
    };
    bytes.chunks(3).flat_map(group).collect()
}

#[cfg(test)]
mod tests {
    use super::Scheme;

    /// The answers are those of ansible-core 2.19 with passlib 1.7.
    #[test]
    fn hashes_are_those_of_ansible_good() {
        let long = "a much longer password, of more than thirty-two bytes";
        for (name, password, salt, rounds, hash) in [
            ("md5", "pw", "salt", 0, "$1$salt$IXp9zPHZ94CMcVBXaZFPN/"),
            ("sha256", long, "65534", 1000, "$5$rounds=1000$65534$qa5PcFAGvSLXBb4tHXdAVmaf51VsWv6zZjOATPD6i83"),
            (
                "sha512_crypt",
                "pw",
                "salt",
                5000,
                "$6$salt$AkOOBO38SQQ8T8Q46KuCONe.8zg41nvCDKDq7pVQd2n2hy8sf8aR3G89VY.57up0eSIa/69odCCcLT4hx7FpW/",
            ),
            (
                "blowfish",
                "pw",
                "1234567890123456789012",
                4,
                "$2b$04$123456789012345678901u5yLyHIE2JetWU67zG7qvtusQ2KIZhAa",
            ),
        ] {
            assert_eq!(Scheme::named(name).unwrap().hash(password, salt, rounds, None).unwrap(), hash);
        }
    }

    #[test]
    fn unsound_settings_are_refused_bad() {
        for (salt, rounds) in [("a_b", 0), ("seventeenletters.", 0), ("a", 10)] {
            assert!(Scheme::Sha512.hash("pw", salt, rounds, None).is_err(), "{salt}");
        }
    }
}
