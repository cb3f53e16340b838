use clap::ValueEnum;
use core_command_line::{Column, Context, Line, Table};
use core_i18n::message;
use serde_json::json;

#[derive(Clone, Copy, ValueEnum)]
pub(crate) enum Format {
    Text,
    Dot,
}

pub(crate) fn show(Context { kernel, output, .. }: &Context, format: Format) {
    let mut services = kernel.services();
    services.sort_by_key(|service| service.name);
    if output.wants_json() {
        let services: Vec<_> =
            services.iter().map(|service| json!({ "name": service.name, "needs": service.needs })).collect();
        return output.json(&json!({ "services": services }));
    }
    match format {
        Format::Text => {
            let mut table = Table::new([message!("column-service"), message!("column-needs")].map(Column::text));
            for service in &services {
                table.row([service.name, &service.needs.join(", ")].map(Line::from));
            }
            output.table(&table);
        }
        Format::Dot => {
            output.line("digraph services {");
            for service in &services {
                output.line(format!("  {:?};", service.name));
                service.needs.iter().for_each(|need| output.line(format!("  {:?} -> {need:?};", service.name)));
            }
            output.line("}");
        }
    }
}
