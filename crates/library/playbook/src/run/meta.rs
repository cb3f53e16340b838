use core_i18n::message;
use core_template::Value;

use super::attempt;
use super::stage::{Failed, Place, Stage};
use crate::inventory::Inventory;
use crate::model::Task;
use crate::variables::View;
use crate::{Event, Name, lock, read, reject, write};

/// The rest are for the whole play, and go by the first host's condition.
const FOR_EACH_HOST: [&str; 5] = ["noop", "reset_connection", "end_host", "end_role", "flush_handlers"];

impl Stage<'_> {
    pub(super) fn meta(&self, task: &Task, hosts: &[Name], place: Place) -> Failed {
        let (order, world, mut chosen) =
            (task.arguments.get("_raw_params").map(Value::to_string).unwrap_or_default(), self.world, Vec::new());
        for host in &hosts[..if FOR_EACH_HOST.contains(&order.as_str()) { hosts.len() } else { 1 }] {
            let view = View::new(world, self.play, &task.frame, Some(host))?;
            if host != &hosts[0] {
                world.files.observer.hear(Event::Task { name: &task.title(Some(&view)), is_handler: task.is_handler });
            }
            match view.unmet(view.gathered("when"))? {
                Some(condition) => world.files.observer.hear(Event::Result(&attempt::skipped(condition).report(
                    task,
                    &task.title(Some(&view)),
                    host,
                    None,
                ))),
                None => chosen.push(host.clone()),
            }
        }
        let all = read(&self.play.batch).all.clone();
        match order.as_str() {
            _ if chosen.is_empty() => {}
            "flush_handlers" | "end_role" if place.in_handlers => {
                return Err(reject(task.location.as_ref(), message!("meta-misplaced", name = &order)));
            }
            "end_role" if task.frame.nearest_role().is_none() => {
                return Err(reject(task.location.as_ref(), message!("meta-misplaced", name = &order)));
            }
            "flush_handlers" => return self.flush(&chosen, place),
            "end_role" => lock(&self.progress).leaving_role.extend(chosen),
            "end_host" => write(&self.play.batch).ended.extend(chosen),
            "end_batch" | "end_play" => {
                let mut progress = lock(&self.progress);
                (progress.is_batch_over, progress.is_play_over) = (true, order == "end_play");
            }
            "reset_connection" => {
                let mut connections = lock(&world.connections);
                let own = connections.iter_mut().filter(|(host, _)| chosen.contains(host));
                own.flat_map(|(_, idle)| idle).for_each(core_ssh::Connection::reset);
            }
            "clear_facts" => {
                for (_, learnt) in write(&world.learnt).iter_mut().filter(|(host, _)| all.contains(host)) {
                    (learnt.facts, learnt.bare_facts, learnt.is_gathered) = Default::default();
                }
            }
            "clear_host_errors" => {
                let tally = &mut *lock(&world.tally);
                [&mut tally.failed, &mut tally.unreachable]
                    .into_iter()
                    .for_each(|lost| lost.retain(|host| !all.contains(host)));
            }
            "refresh_inventory" => {
                let mut fresh = Inventory::load(&world.options.settings.inventory, &world.places, &world.files)?;
                fresh.set_playbook_folder(&self.play.folder);
                lock(&world.additions).iter().try_for_each(|addition| fresh.add(addition).map(drop))?;
                let gone: Vec<_> = all.into_iter().filter(|host| fresh.resolve(host).is_none()).collect();
                *write(&world.inventory) = fresh;
                write(&self.play.batch).ended.extend(gone);
            }
            _ => {}
        }
        Ok(Vec::new())
    }
}
