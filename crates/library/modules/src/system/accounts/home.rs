use super::records::User;
use crate::arguments::Arguments;
use crate::host::path::operand;
use crate::host::program::Program;

/// For a user who exists, and whose home does not.
pub(super) fn create(arguments: &Arguments, user: &User) -> Program {
    let (home, owner) = (operand(arguments.text("home").unwrap_or(&user.home)), format!("{}:{}", user.uid, user.gid));
    let skeleton = operand(arguments.filled("skeleton").unwrap_or("/etc/skel"));
    Program::new(&[
        "sh",
        "-c",
        include_str!("home.sh"),
        "sh",
        &home,
        &owner,
        &skeleton,
        arguments.text_or_empty("umask"),
    ])
}
