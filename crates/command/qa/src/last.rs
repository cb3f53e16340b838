//! The latest run in each folder, and `core qa last`.

use std::cmp::Reverse;
use std::fs::{self, DirBuilder};
use std::io::Write;
use std::os::unix::fs::DirBuilderExt;
use std::path::{Path, PathBuf};

use clap::Args;
use core_command_line::{Column, Context, Line, Outcome, Table, Tone};
use core_i18n::{Diagnostic, message};
use core_io::Places;
use jiff::Timestamp;
use jiff::tz::TimeZone;
use serde_json::{Value, json};
use sha2::{Digest, Sha256};

const VERSION: u64 = 1;
/// Of a failed check, in bytes. The others keep none.
const OUTPUT_KEPT: usize = 16 * 1024;
const FINDINGS_KEPT: usize = 100;

fn folder(places: &Places) -> PathBuf {
    places.core_home().join("cache/qa-runs")
}

/// The checks' verdict stands whether or not this can be written, as on a runner with no home.
pub(crate) fn keep(places: &Places, mut document: Value) {
    for check in document["checks"].as_array_mut().into_iter().flatten() {
        let output = check["output"].as_str().filter(|_| check["status"] == "failed").unwrap_or_default();
        check["output"] = output[output.ceil_char_boundary(output.len().saturating_sub(OUTPUT_KEPT))..].into();
        check["findings"].as_array_mut().into_iter().for_each(|findings| findings.truncate(FINDINGS_KEPT));
    }
    let (directory, folder) = (places.directory(), folder(places));
    let record = json!({
        "version": VERSION, "directory": directory.to_string_lossy(), "ended": Timestamp::now(),
        "summary": document["summary"].take(), "checks": document["checks"].take(),
    });
    // Not synced, which would take longer than a cached run does: a record that a crash has torn is passed over.
    let write = || -> std::io::Result<()> {
        DirBuilder::new().recursive(true).mode(0o700).create(&folder)?;
        let mut file = tempfile::NamedTempFile::new_in(&folder)?;
        file.write_all(record.to_string().as_bytes())?;
        let name = hex::encode(&Sha256::digest(directory.as_os_str().as_encoded_bytes())[..16]);
        Ok(file.persist(folder.join(name + ".json")).map(drop)?)
    };
    write().ok();
}

#[derive(Args)]
pub(crate) struct Last {
    #[arg(long)]
    workspace: bool,
    #[arg(long, value_name = "FILE", requires = "workspace")]
    registry: Option<PathBuf>,
}

impl Last {
    pub(crate) fn run(&self, context: &Context) -> Result<Outcome, Diagnostic> {
        let (output, mut tops) = (&context.output, vec![context.places.directory().to_owned()]);
        if self.workspace {
            let repositories = crate::workspace::open(context, self.registry.as_deref())?.repositories;
            tops.extend(repositories.into_iter().filter_map(|repository| repository.path.canonicalize().ok()));
        }
        let runs = read(context, &tops);
        if output.wants_json() {
            output.json(&json!({ "runs": runs }));
        } else if runs.is_empty() {
            output.note(&message!("no-runs"));
        } else {
            output.table(&table(context, &runs));
        }
        Ok(Outcome::Success)
    }
}

/// Those of the folders that are still there, in or below `tops`, newest first.
fn read(context: &Context, tops: &[PathBuf]) -> Vec<Value> {
    let files = fs::read_dir(folder(&context.places)).into_iter().flatten().flatten().map(|entry| entry.path());
    let open = |file: PathBuf| {
        let mut run: Value = serde_json::from_slice(&fs::read(&file).ok()?).ok()?;
        if run.as_object_mut()?.shift_remove("version")?.as_u64()? > VERSION {
            context.output.warn(&Diagnostic::input(message!("run-newer")).in_file(&file));
            return None;
        }
        let directory = Path::new(run["directory"].as_str()?);
        (tops.iter().any(|top| directory.starts_with(top)) && directory.is_dir()).then_some(run)
    };
    let mut runs: Vec<_> =
        files.filter(|file| file.extension().is_some_and(|end| end == "json")).filter_map(open).collect();
    runs.sort_by_cached_key(|run| Reverse(ended(run)));
    runs
}

fn ended(run: &Value) -> Option<Timestamp> {
    run["ended"].as_str()?.parse().ok()
}

fn table(context: &Context, runs: &[Value]) -> Table {
    let (output, zone) = (&context.output, TimeZone::system());
    let headings = [message!("column-folder"), message!("column-ended"), message!("column-verdict")];
    let mut table = Table::new(headings.map(Column::text));
    for run in runs {
        let failed = run["checks"].as_array().into_iter().flatten().filter(|check| check["status"] == "failed");
        let names = Vec::from_iter(failed.filter_map(|check| check["name"].as_str())).join(", ");
        let verdict = match run["summary"]["passed"] == true {
            true => Line::new(Tone::Good, output.text(&message!("count-passed"))),
            false => Line::new(Tone::Bad, format!("{}: {names}", output.text(&message!("count-failed")))),
        };
        let time = ended(run).map(|time| zone.to_datetime(time).strftime("%F %R").to_string());
        table.row([
            output.path(Path::new(run["directory"].as_str().unwrap_or_default())).into(),
            time.unwrap_or_default().into(),
            verdict,
        ]);
    }
    table
}
