//! Filters that encode, hash and encrypt.

use base64::Engine;
use base64::engine::{GeneralPurpose, GeneralPurposeConfig};
use base64::prelude::{BASE64_STANDARD, BASE64_URL_SAFE};
use core_io::lossless;
use md5::Md5;
use sha1::Sha1;
use sha2::{Digest, Sha224, Sha256, Sha384, Sha512};

use super::crypt::Scheme;
use crate::call::{Call, Function};
use crate::error::{Error, Result};
use crate::object::Object;

const ANSIBLE_NAMESPACE: &str = "361E6D51-FAEC-444A-9079-341386DA8E2E";

pub(super) fn find(name: &str) -> Option<Function> {
    Some(match name {
        "hash" => |value, call| hash(&value, call.bind(["hashtype"])?[0].text_or("sha1")?),
        "sha1" | "checksum" => |value, call| call.bare(hash(&value, "sha1")?),
        "md5" => |value, call| call.bare(hash(&value, "md5")?),
        "b64encode" => |value, call| {
            let [encoding, is_for_urls] = call.bind(["encoding", "urlsafe"])?;
            let bytes = encode(&value.string()?, encoding.text_or("utf-8")?)?;
            Ok(if is_for_urls.flag(false)? { BASE64_URL_SAFE.encode(bytes) } else { BASE64_STANDARD.encode(bytes) }
                .into())
        },
        "password_hash" => |value, call| {
            let [kind, salt, salt_size, rounds, ident] =
                call.bind(["hashtype", "salt", "salt_size", "rounds", "ident"])?;
            let scheme = Scheme::named(kind.text_or("sha512")?)?;
            let salt = if salt.flag(false)? {
                salt.required()?.string()?.to_string()
            } else {
                scheme.salt(salt_size.integer_or(0)?)?
            };
            scheme.hash(value.text()?, &salt, rounds.integer_or(0)?, ident.optional_text()?).map(Object::from)
        },
        "vault" => |value, call| {
            let [secret, salt, id, _] = call.bind(["secret", "salt", "vault_id", "wrap_object"])?;
            let (plain, salt) = (lossless::bytes_of(value.text()?), salt.optional_text()?.map(str::as_bytes));
            Ok(call
                .templar
                .controller()
                .encrypt(&plain, secret.text()?, Some(id.text_or("filter_default")?), salt)?
                .into())
        },
        "unvault" => |value, call| {
            let [secret, _] = call.bind(["secret", "vault_id"])?;
            if !value.text()?.starts_with("$ANSIBLE_VAULT") {
                return Ok(value);
            }
            Ok(lossless::text_of(&call.templar.controller().decrypt(value.text()?, Some(secret.text()?))?).into())
        },
        "b64decode" => from_base64,
        "to_uuid" => uuid,
        _ => return None,
    })
}

fn hash(value: &Object, algorithm: &str) -> Result<Object> {
    let text = value.string()?;
    let bytes = lossless::bytes_of(&text);
    let digest = match algorithm.to_lowercase().as_str() {
        "md5" => Md5::digest(bytes).to_vec(),
        "sha1" => Sha1::digest(bytes).to_vec(),
        "sha224" => Sha224::digest(bytes).to_vec(),
        "sha256" => Sha256::digest(bytes).to_vec(),
        "sha384" => Sha384::digest(bytes).to_vec(),
        "sha512" => Sha512::digest(bytes).to_vec(),
        _ => return Err(Error::unsupported(algorithm)),
    };
    Ok(hex::encode(digest).into())
}

fn uuid(value: Object, call: Call<'_>) -> Result<Object> {
    let [namespace] = call.bind(["namespace"])?;
    let namespace = namespace.text_or(ANSIBLE_NAMESPACE)?;
    let digits = namespace.trim_start_matches("urn:uuid:").replace(['-', '{', '}'], "");
    let number = u128::from_str_radix(&digits, 16)
        .ok()
        .filter(|_| digits.len() == 32)
        .ok_or_else(|| Error::invalid(namespace))?;
    let mut bytes =
        Sha1::new().chain_update(number.to_be_bytes()).chain_update(lossless::bytes_of(&value.string()?)).finalize();
    (bytes[6], bytes[8]) = (bytes[6] & 0x0f | 0x50, bytes[8] & 0x3f | 0x80);
    Ok([0..4, 4..6, 6..8, 8..10, 10..16].map(|range| hex::encode(&bytes[range])).join("-").into())
}

fn plain_name(encoding: &str) -> String {
    encoding.to_lowercase().replace(['-', '_'], "")
}

fn encode(text: &str, encoding: &str) -> Result<Vec<u8>> {
    let narrow =
        |limit| text.chars().map(|character| u8::try_from(character).ok().filter(|byte| *byte <= limit)).collect();
    let bytes = match plain_name(encoding).as_str() {
        "utf8" => Some(lossless::bytes_of(text).into()),
        "utf16" => Some([0xfeff].into_iter().chain(text.encode_utf16()).flat_map(u16::to_le_bytes).collect()),
        "utf16le" => Some(text.encode_utf16().flat_map(u16::to_le_bytes).collect()),
        "utf16be" => Some(text.encode_utf16().flat_map(u16::to_be_bytes).collect()),
        "latin1" | "iso88591" => narrow(0xff),
        "ascii" => narrow(0x7f),
        _ => Some(legacy(encoding)?.encode(text)).filter(|(_, _, is_lossy)| !is_lossy).map(|(bytes, ..)| bytes.into()),
    };
    bytes.ok_or_else(|| Error::invalid(encoding))
}

fn legacy(encoding: &str) -> Result<&'static encoding_rs::Encoding> {
    encoding_rs::Encoding::for_label(encoding.as_bytes()).ok_or_else(|| Error::unsupported(encoding))
}

fn from_base64(value: Object, call: Call<'_>) -> Result<Object> {
    let [encoding, is_for_urls] = call.bind(["encoding", "urlsafe"])?;
    let text = if is_for_urls.flag(false)? {
        value.string()?.replace('-', "+").replace('_', "/")
    } else {
        value.string()?.to_string()
    };
    // Python passes over what is not of the alphabet, and over padding that is not needed.
    let digits: String = text.chars().filter(|digit| digit.is_ascii_alphanumeric() || "+/=".contains(*digit)).collect();
    let padded = digits.find('=').map_or(digits.len(), |end| end.next_multiple_of(4).min(digits.len()));
    let engine = GeneralPurpose::new(
        &base64::alphabet::STANDARD,
        GeneralPurposeConfig::new().with_decode_allow_trailing_bits(true),
    );
    let bytes = engine.decode(&digits[..padded]).map_err(|error| Error::malformed("Base64", error))?;
    let encoding = encoding.text_or("utf-8")?;
    Ok(match plain_name(encoding).as_str() {
        "utf8" | "ascii" => lossless::text_of(&bytes).into(),
        "latin1" | "iso88591" => bytes.into_iter().map(char::from).collect::<String>().into(),
        "utf16" => encoding_rs::UTF_16LE.decode(&bytes).0.into(),
        "utf16le" => encoding_rs::UTF_16LE.decode_without_bom_handling(&bytes).0.into(),
        "utf16be" => encoding_rs::UTF_16BE.decode_without_bom_handling(&bytes).0.into(),
        _ => legacy(encoding)?.decode_without_bom_handling(&bytes).0.into(),
    })
}
