use std::any::{Any, TypeId};
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use core_i18n::Diagnostic;

use crate::error::short_name;
use crate::{Cancellation, KernelError};

type Instance = Arc<dyn Any + Send + Sync>;
type Start = Box<dyn Fn(&Needs<'_>) -> Result<Instance, Diagnostic> + Send + Sync>;
type Stop = Box<dyn Fn(&Instance) -> Result<(), Diagnostic> + Send + Sync>;

#[derive(Clone, Copy)]
pub(crate) struct Key {
    pub(crate) id: TypeId,
    type_name: &'static str,
}

impl Key {
    pub(crate) fn of<T: Any>() -> Self {
        Self { id: TypeId::of::<T>(), type_name: short_name::<T>() }
    }
}

pub(crate) struct Definition {
    pub(crate) key: Key,
    pub(crate) needs: Vec<Key>,
    pub(crate) stop: Option<Stop>,
    name: &'static str,
    start: Start,
    /// A failed start is remembered too, so that its side effects happen once.
    started: OnceLock<Result<Instance, Diagnostic>>,
}

impl Definition {
    pub(crate) fn new<T: Any>(name: &'static str, start: Start) -> Self {
        Self { key: Key::of::<T>(), needs: Vec::new(), stop: None, name, start, started: OnceLock::new() }
    }
}

/// What a starting service can reach: only what it declared, so the checked graph is the real one and
/// two threads can never wait for each other.
pub struct Needs<'a> {
    service: &'static str,
    instances: Vec<Instance>,
    cancellation: &'a Cancellation,
}

impl Needs<'_> {
    pub fn get<T: Any + Send + Sync>(&self) -> Result<Arc<T>, KernelError> {
        let found = self.instances.iter().find_map(|instance| instance.clone().downcast().ok());
        found.ok_or(KernelError::Undeclared { service: self.service, wanted: short_name::<T>() })
    }

    pub fn cancellation(&self) -> &Cancellation {
        self.cancellation
    }
}

#[derive(Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ServiceNode {
    pub name: &'static str,
    pub needs: Vec<&'static str>,
}

pub(crate) struct Services {
    definitions: Vec<Definition>,
    /// For each definition, the indices of those it needs.
    edges: Vec<Vec<usize>>,
    /// `None` once stopped.
    start_order: Mutex<Option<Vec<usize>>>,
}

impl Services {
    pub(crate) fn new(definitions: Vec<Definition>) -> Result<Self, KernelError> {
        let edges = definitions
            .iter()
            .map(|definition| definition.needs.iter().map(|need| find(&definitions, *need)).collect())
            .collect::<Result<_, _>>()?;
        let services = Self { definitions, edges, start_order: Mutex::new(Some(Vec::new())) };
        let mut cleared = vec![false; services.definitions.len()];
        (0..cleared.len()).try_for_each(|index| services.reject_cycle(index, &mut Vec::new(), &mut cleared))?;
        Ok(services)
    }

    fn reject_cycle(&self, index: usize, path: &mut Vec<usize>, cleared: &mut [bool]) -> Result<(), KernelError> {
        if let Some(first) = path.iter().position(|earlier| *earlier == index) {
            return Err(KernelError::Cycle(self.names(&[&path[first..], &[index]].concat())));
        }
        if !cleared[index] {
            path.push(index);
            self.edges[index].iter().try_for_each(|need| self.reject_cycle(*need, path, cleared))?;
            path.pop();
            cleared[index] = true;
        }
        Ok(())
    }

    fn names(&self, indices: &[usize]) -> Vec<&'static str> {
        indices.iter().map(|index| self.definitions[*index].name).collect()
    }

    pub(crate) fn graph(&self) -> Vec<ServiceNode> {
        let node = |(definition, needs): (&Definition, &Vec<_>)| ServiceNode {
            name: definition.name,
            needs: self.names(needs),
        };
        self.definitions.iter().zip(&self.edges).map(node).collect()
    }

    pub(crate) fn get<T: Any + Send + Sync>(&self, cancellation: &Cancellation) -> Result<Arc<T>, Diagnostic> {
        let instance = self.start(find(&self.definitions, Key::of::<T>())?, cancellation)?;
        Ok(instance.downcast().map_err(|_| KernelError::NoService(short_name::<T>()))?)
    }

    fn start(&self, index: usize, cancellation: &Cancellation) -> Result<Instance, Diagnostic> {
        let definition = &self.definitions[index];
        let start = || {
            let order = || self.start_order.lock().unwrap_or_else(PoisonError::into_inner);
            order().as_ref().ok_or(KernelError::Stopped)?;
            let instances =
                self.edges[index].iter().map(|need| self.start(*need, cancellation)).collect::<Result<_, _>>()?;
            tracing::debug!(service = definition.name, "starting");
            let instance = (definition.start)(&Needs { service: definition.name, instances, cancellation })?;
            order().as_mut().ok_or(KernelError::Stopped)?.push(index);
            Ok(instance)
        };
        definition.started.get_or_init(start).clone()
    }

    pub(crate) fn stop(&self) -> Vec<Diagnostic> {
        let order = self.start_order.lock().unwrap_or_else(PoisonError::into_inner).take().unwrap_or_default();
        let stop = |index: usize| {
            let definition = &self.definitions[index];
            tracing::debug!(service = definition.name, "stopping");
            definition.stop.as_ref()?(definition.started.wait().as_ref().ok()?).err()
        };
        order.into_iter().rev().filter_map(stop).collect()
    }
}

fn find(definitions: &[Definition], key: Key) -> Result<usize, KernelError> {
    definitions.iter().position(|definition| definition.key.id == key.id).ok_or(KernelError::NoService(key.type_name))
}

#[cfg(test)]
mod tests {
    use core_i18n::Message;

    use super::*;
    use crate::{Bundle, ServiceBuilder};

    #[derive(Debug)]
    struct Numbered<const NUMBER: u8>;
    type Journal = Arc<Mutex<Vec<String>>>;

    fn add<'a, const NUMBER: u8>(
        bundle: &'a mut Bundle,
        name: &'static str,
        journal: &Journal,
    ) -> ServiceBuilder<'a, Numbered<NUMBER>> {
        let (starts, stops) = (journal.clone(), journal.clone());
        let service = bundle.service(name, move |_| {
            starts.lock().unwrap().push(format!("+{name}"));
            if name == "broken" { Err(Diagnostic::failed(Message::verbatim("no start"))) } else { Ok(Numbered) }
        });
        service.on_stop(move |_| {
            stops.lock().unwrap().push(format!("-{name}"));
            if name == "stubborn" { Err(Diagnostic::failed(Message::verbatim("no stop"))) } else { Ok(()) }
        })
    }

    #[test]
    fn only_used_services_start_once_in_order_and_stop_in_reverse_good() {
        let (mut bundle, journal) = (Bundle::default(), Journal::default());
        add::<1>(&mut bundle, "top", &journal).needs::<Numbered<2>>();
        add::<2>(&mut bundle, "base", &journal);
        add::<3>(&mut bundle, "unused", &journal);
        let kernel = bundle.assemble().unwrap();
        std::thread::scope(|scope| (0..8).for_each(|_| drop(scope.spawn(|| kernel.get::<Numbered<1>>().unwrap()))));
        assert!(kernel.stop().is_empty());
        assert!(kernel.get::<Numbered<3>>().is_err());
        assert_eq!(*journal.lock().unwrap(), ["+base", "+top", "-top", "-base"]);
    }

    #[test]
    fn a_later_service_substitutes_an_earlier_one_good() {
        let mut bundle = Bundle::default();
        bundle.service("real", |_| Ok(1_u8));
        bundle.service("double", |needs| Ok(u16::from(*needs.get::<u8>()?) * 2)).needs::<u8>();
        bundle.instance("stand-in", 21_u8);
        assert_eq!(*bundle.assemble().unwrap().get::<u16>().unwrap(), 42);
    }

    #[test]
    fn failures_to_start_or_stop_still_stop_the_rest_bad() {
        let (mut bundle, journal) = (Bundle::default(), Journal::default());
        add::<1>(&mut bundle, "base", &journal);
        add::<2>(&mut bundle, "stubborn", &journal).needs::<Numbered<1>>();
        add::<3>(&mut bundle, "broken", &journal).needs::<Numbered<2>>();
        let kernel = bundle.assemble().unwrap();
        assert_eq!(kernel.get::<Numbered<3>>().unwrap_err().to_string(), "no start");
        assert_eq!(kernel.stop()[0].to_string(), "no stop");
        assert_eq!(*journal.lock().unwrap(), ["+base", "+stubborn", "+broken", "-stubborn", "-base"]);
    }

    #[test]
    fn a_cycle_is_named_by_its_path_bad() {
        let (mut bundle, journal) = (Bundle::default(), Journal::default());
        add::<1>(&mut bundle, "outside", &journal).needs::<Numbered<2>>();
        add::<2>(&mut bundle, "egg", &journal).needs::<Numbered<3>>();
        add::<3>(&mut bundle, "hen", &journal).needs::<Numbered<2>>();
        assert_eq!(bundle.assemble().err(), Some(KernelError::Cycle(vec!["egg", "hen", "egg"])));
    }

    #[test]
    fn an_undeclared_need_is_out_of_reach_ugly() {
        let mut bundle = Bundle::default();
        bundle.instance("byte", 1_u8);
        bundle.service("sly", |needs| Ok(u16::from(*needs.get::<u8>()?)));
        let error = bundle.assemble().unwrap().get::<u16>().unwrap_err();
        assert_eq!(error.to_string(), "the service sly uses u8 without declaring it");
    }
}
