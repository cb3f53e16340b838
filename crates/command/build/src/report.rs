use core_build::{Artefact, Built, Plan, Step, Target};
use core_command_line::{Column, Line, Output, Table, Tone, diagnostic_json};
use core_i18n::{Diagnostic, message};
use serde_json::{Value, json};

fn document(plan: &Plan, is_dry_run: bool) -> Value {
    json!({
        "name": plan.name,
        "type": plan.kind.name(),
        "version": plan.stamp.version,
        "commit": Some(&plan.stamp.commit).filter(|commit| !commit.is_empty()),
        "targets": Value::from_iter(plan.targets.iter().map(Target::to_string)),
        "output": plan.recipe.output.to_string_lossy(),
        "dry_run": is_dry_run,
    })
}

pub(crate) fn plan(output: &Output, plan: &Plan) -> Result<(), Diagnostic> {
    let (steps, packaged) = (plan.steps(), plan.packaged_names()?);
    plan.obstacles
        .iter()
        .for_each(|obstacle| output.warn(&obstacle.clone().reworded(|what| message!("would-stop", what = what))));
    if output.wants_json() {
        let mut document = document(plan, true);
        document["steps"] = steps
            .iter()
            .map(|step| json!({"target": step.target.map(|target| target.to_string()), "command": step.command}))
            .collect();
        document["packaged"] = packaged.into();
        document["obstacles"] = plan.obstacles.iter().map(diagnostic_json).collect();
        output.json(&document);
        return Ok(());
    }
    output.line(output.text(&message!(
        "would-build",
        name = &plan.name,
        version = &plan.stamp.version,
        kind = plan.kind.name()
    )));
    let label = |step: &Step| step.target.map_or(output.text(&message!("label-hook")), |target| target.to_string());
    let mut rows: Vec<_> = steps.iter().map(|step| (label(step), step.command.clone())).collect();
    rows.extend(
        packaged
            .iter()
            .map(|name| (output.text(&message!("label-package")), output.path(&plan.recipe.output.join(name)))),
    );
    let width = rows.iter().map(|(label, _)| label.chars().count()).max().unwrap_or(0);
    output.lines(
        rows.iter().map(|(label, text)| Line::new(Tone::Accent, format!("  {label:width$}  ")).then(Tone::Plain, text)),
    );
    Ok(())
}

pub(crate) fn result(output: &Output, plan: &Plan, built: &Built) {
    for (command, said) in built.log.iter().filter(|_| output.is_verbose() && !output.wants_json()) {
        output.line(Line::new(Tone::Strong, format!("$ {command}")));
        output.data(format!("{}\n", said.trim_end()));
    }
    built.explain_failures().iter().for_each(|failure| output.error(failure));
    if output.wants_json() {
        let mut document = document(plan, false);
        document["artefacts"] = built.artefacts.iter().map(|artefact| artefact.to_json(&plan.recipe.output)).collect();
        document["failures"] = built
            .failures
            .iter()
            .map(|(target, error)| json!({"target": target.to_string(), "error": diagnostic_json(error)}))
            .collect();
        return output.json(&document);
    }
    if !built.artefacts.is_empty() && !output.is_quiet() {
        let mut table = Table::new([
            Column::text(message!("column-artefact")),
            Column::number(message!("column-size"), message!("column-size")),
        ]);
        for Artefact { name, size, .. } in &built.artefacts {
            table.row([Line::from(output.path(&plan.recipe.output.join(name))), Line::from(readable(*size))]);
        }
        output.table(&table);
    }
    let (name, version, count) = (&plan.name, &plan.stamp.version, plan.targets.len());
    match (built.failures.is_empty(), built.artefacts.is_empty()) {
        (true, false) => output.done(&message!("built", name = name, version = version, count = count)),
        (true, true) => output.done(&message!("checked", name = name, version = version, count = count)),
        (false, _) => {}
    }
}

fn readable(size: u64) -> String {
    let unit = [("GB", 1e9), ("MB", 1e6), ("kB", 1e3)].into_iter().find(|(_, bytes)| size as f64 >= *bytes);
    unit.map_or(format!("{size} B"), |(name, bytes)| format!("{:.1} {name}", size as f64 / bytes))
}
