use crate::{
    Module,
    arguments::Arguments,
    outcome::{Outcome, Stop},
    parameter::Parameter,
    task::Task,
};
pub(super) const DNF: Module = Module::new("dnf", &[PARAMETERS], run);
pub(super) const PARAMETERS: &[Parameter] =
    &[Parameter::text("name"), Parameter::text("state"), Parameter::text("enablerepo")];
pub(super) fn run(_: &mut Task<'_>, _: &Arguments) -> Outcome {
    Err(Stop::Beyond(core_i18n::message!("package-other-manager", manager = "dnf")))
}
