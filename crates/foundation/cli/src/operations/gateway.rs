use std::collections::HashSet;
use std::ffi::OsString;
use std::path::PathBuf;
use std::sync::{Arc, Mutex, PoisonError};

use core_i18n::{Diagnostic, did_you_mean, message};
use core_io::Places;
use core_kernel::{Bundle, Cancellation, Kernel};
use serde_json::{Map, Value};

use super::boundary::{Boundary, folders};
use super::offer::PROJECT;
use super::paging::Paging;
use super::{Answer, Call, Code, Offer, Refusal, Retained};
use crate::Context;

/// Runs the operations of this binary's commands, as far as the kernel's bundle permits.
pub struct Gateway {
    kernel: Kernel,
    places: Places,
    version: &'static str,
    offers: Vec<Arc<Offer>>,
    retained: Retained,
}

/// The groups that are at work, each with its folder. Only a bundle that may write has this.
#[derive(Default)]
struct Lanes(Mutex<HashSet<(&'static str, PathBuf)>>);

/// Free again when dropped.
pub(super) struct Lane(Arc<Lanes>, (&'static str, PathBuf));

impl Drop for Lane {
    fn drop(&mut self) {
        self.0.0.lock().unwrap_or_else(PoisonError::into_inner).remove(&self.1);
    }
}

impl Gateway {
    /// Without `may_write`, the bundle has no handler for a call that changes anything.
    pub fn permit(bundle: &mut Bundle, may_write: bool) {
        bundle.on_query(|_, call: &Call| Ok((!call.offer().writes()).then(|| call.execute())));
        if may_write {
            bundle.instance("changes", Lanes::default());
            bundle.on_task(|_, call: &Call| Ok(Some(call.execute())));
        }
    }

    pub fn new(context: &Context) -> Result<Self, Diagnostic> {
        let offers = Offer::all()?.into_iter().map(Arc::new).collect();
        Ok(Self {
            kernel: context.kernel.clone(),
            places: context.places.clone(),
            version: context.version,
            offers,
            retained: Retained::default(),
        })
    }

    pub fn may_write(&self) -> bool {
        self.kernel.get::<Lanes>().is_ok()
    }

    /// Those too that would be refused.
    pub fn offers(&self) -> &[Arc<Offer>] {
        &self.offers
    }

    pub fn permitted(&self) -> impl Iterator<Item = &Arc<Offer>> {
        self.offers.iter().filter(|offer| !offer.writes() || self.may_write())
    }

    /// The answers to [`super::WorkspaceFolders`].
    pub fn projects(&self) -> Result<Vec<(String, PathBuf)>, Diagnostic> {
        folders(&self.places)
    }

    /// Checks all that can be checked beforehand. It may read the disk.
    pub fn prepare(
        &self,
        offer: &Arc<Offer>,
        arguments: &Map<String, Value>,
        cancellation: &Cancellation,
    ) -> Result<Call, Refusal> {
        let lanes = offer.writes().then(|| self.kernel.get::<Lanes>()).transpose().map_err(|_| {
            let refusal = Diagnostic::input(message!("read-only", name = offer.name()));
            Refusal::new(Code::ReadOnly, refusal.with_hint(message!("hint-allow-write")))
        })?;
        let invalid = |error| Refusal::new(Code::InvalidRequest, error);
        require_known(offer, arguments).map_err(invalid)?;
        let (boundary, mut directory) = (Boundary::new(&self.places), self.places.directory().to_owned());
        let (mut options, mut positionals) = (Vec::new(), Vec::new());
        for parameter in offer.parameters() {
            for word in parameter.words(arguments.get(parameter.name).unwrap_or(&Value::Null)).map_err(invalid)? {
                let word =
                    if parameter.is_path { boundary.path(&directory, &word)?.into() } else { OsString::from(word) };
                match parameter.as_option(&word.to_string_lossy()) {
                    Some(option) => options.push(option.into()),
                    None if parameter.argument.is_some() => positionals.push(word),
                    None if parameter.name == PROJECT => directory = boundary.project(&word.to_string_lossy())?,
                    None => {}
                }
            }
        }
        let paging = offer.paging(arguments);
        options.extend(paging.iter().flat_map(Paging::options).map(OsString::from));
        let matches = offer.parse(options, positionals).map_err(invalid)?;
        let lane =
            lanes.filter(|_| offer.operation.is_alone).map(|lanes| enter(lanes, offer, &directory)).transpose()?;
        Ok(Call {
            offer: offer.clone(),
            places: self.places.in_directory(directory),
            version: self.version,
            cancellation: cancellation.clone(),
            retained: self.retained.clone(),
            lane: lane.into(),
            matches,
            paging,
            on_progress: None,
            on_document: None,
        })
    }

    /// Blocks until the command has ended.
    pub fn run(&self, call: &Call) -> Result<Answer, Refusal> {
        let dispatched = if call.offer().writes() { self.kernel.perform(call) } else { self.kernel.query(call) };
        dispatched.map_err(|error| Refusal::new(Code::ReadOnly, error))?
    }
}

fn require_known(offer: &Offer, arguments: &Map<String, Value>) -> Result<(), Diagnostic> {
    let known = || offer.parameters().iter().map(|parameter| parameter.name);
    let Some(name) = arguments.keys().find(|name| known().all(|known| known != *name)) else { return Ok(()) };
    let choices = known().next().map(|_| message!("hint-choices", choices = Vec::from_iter(known()).join(", ")));
    Err(Diagnostic::input(message!("parameter-unknown", name = name))
        .with_hint(did_you_mean(name, known()).or(choices)))
}

fn enter(lanes: Arc<Lanes>, offer: &Offer, directory: &std::path::Path) -> Result<Lane, Refusal> {
    let key = (offer.group(), directory.to_owned());
    if lanes.0.lock().unwrap_or_else(PoisonError::into_inner).insert(key.clone()) {
        return Ok(Lane(lanes, key));
    }
    let busy = Diagnostic::failed(message!("lane-busy", group = offer.group())).with_hint(message!("hint-busy"));
    Err(Refusal::new(Code::Busy, busy))
}
