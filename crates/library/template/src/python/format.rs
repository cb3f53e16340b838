use crate::error::{Error, Result};
use crate::object::Object;
pub(crate) fn percent(_: &str, _: &Object) -> Result<String> {
    Err(Error::unsupported("%"))
}
pub(crate) fn braces(_: &str, _: &[Object], _: &Object) -> Result<String> {
    Err(Error::unsupported("format"))
}
