use super::attributes::ATTRIBUTES;
use super::copy::DELIVERY;
use super::delivery::Delivery;
use super::install::WRITING;
use super::source::{Source, locate};
use crate::Module;
use crate::arguments::Arguments;
use crate::host::path;
use crate::outcome::Outcome;
use crate::parameter::Parameter;
use crate::task::Task;
use crate::text::encoding::Encoding;

const OWN: &[Parameter] = &[
    Parameter::text("src").required(),
    Parameter::text("output_encoding"),
    Parameter::text("newline_sequence").choices(&["\n", "\r", "\r\n", r"\n", r"\r", r"\r\n"]),
    Parameter::flag("trim_blocks", true),
    Parameter::flag("lstrip_blocks", false),
    Parameter::text("block_start_string"),
    Parameter::text("block_end_string"),
    Parameter::text("comment_start_string"),
    Parameter::text("comment_end_string"),
    Parameter::text("variable_start_string"),
    Parameter::text("variable_end_string"),
];

pub(super) const MODULE: Module = Module::new("template", &[OWN, DELIVERY, WRITING, ATTRIBUTES], run).looking_first();

fn run(task: &mut Task<'_>, arguments: &Arguments) -> Outcome {
    let (name, destination) = (arguments.text_or_empty("src"), arguments.text_or_empty("dest"));
    let encoding = Encoding::named(arguments.filled("output_encoding").unwrap_or("utf-8"))?;
    let file = locate(task, "templates", name)?;
    let source = Source::bytes(&file, encoding.encode(&task.controller.render(&file, task.given)?)?);
    Delivery {
        arguments,
        source: &source,
        destination,
        name: Some(path::name(name)),
        follows: arguments.flag("follow"),
    }
    .run(task)
}
