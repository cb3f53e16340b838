use std::io::{self, Read};

use sha2::digest::DynDigest;

use crate::parameter::Parameter;

pub(super) const ALGORITHM: Parameter = Parameter::text("checksum_algorithm")
    .aliases(&["checksum", "checksum_algo"])
    .choices(&["md5", "sha1", "sha224", "sha256", "sha384", "sha512"])
    .default("sha1");

/// In hexadecimal, by one of [`ALGORITHM`]'s choices.
pub(crate) fn of(algorithm: &str, content: &mut dyn Read) -> io::Result<String> {
    let mut digest: Box<dyn DynDigest> = match algorithm {
        "md5" => Box::new(md5::Md5::default()),
        "sha224" => Box::new(sha2::Sha224::default()),
        "sha256" => Box::new(sha2::Sha256::default()),
        "sha384" => Box::new(sha2::Sha384::default()),
        "sha512" => Box::new(sha2::Sha512::default()),
        _ => Box::new(sha1::Sha1::default()),
    };
    let mut piece = vec![0; 64 * 1024];
    while let length @ 1.. = content.read(&mut piece)? {
        digest.update(&piece[..length]);
    }
    let mut sum = vec![0; digest.output_size()];
    digest.finalize_into_reset(&mut sum).map_err(io::Error::other)?;
    Ok(hex::encode(sum))
}
