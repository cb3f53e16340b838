//! Shows the kernel's progress events: a bar on a terminal, an occasional plain line elsewhere.

use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::sync::{Mutex, PoisonError};
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant};

use core_kernel::{Bundle, Progress};
use indicatif::{ProgressBar, ProgressStyle};

use super::{Line, Output};

/// Work that ends sooner than this shows nothing at all.
const BAR_DELAY: Duration = Duration::from_millis(300);
/// With its spinner and counts.
const BAR_COLUMNS: usize = 44;
const MOST_LINES: usize = 16;
const PLAIN_INTERVAL: Duration = Duration::from_secs(5);

#[derive(Default)]
struct Display(Mutex<Option<(Sender<Progress>, JoinHandle<()>)>>);

pub(crate) fn subscribe(bundle: &mut Bundle, output: &Output) {
    if output.0.preferences.quiet {
        return;
    }
    bundle.service("progress", |_| Ok(Display::default())).on_stop(|display| {
        display.replace(None);
        Ok(())
    });
    let output = output.clone();
    bundle.on_action(move |kernel, event: &Progress| {
        let display = kernel.get::<Display>()?;
        match event {
            Progress::Started { label, total } => {
                let (sender, items) = mpsc::channel();
                let (label, total, output) = (Line::from(output.text(label)).to_string(), *total, output.clone());
                let watcher = thread::Builder::new().spawn(move || show(&output, &label, total, &items));
                display.replace(watcher.ok().map(|watcher| (sender, watcher)));
            }
            Progress::Began { .. } | Progress::Advanced { .. } => {
                if let Some((sender, _)) = &*display.0.lock().unwrap_or_else(PoisonError::into_inner) {
                    sender.send(event.clone()).ok();
                }
            }
            _ => display.replace(None),
        }
        Ok(())
    });
}

impl Display {
    /// Waits for the old bar to be wiped, so that nothing is printed across it.
    fn replace(&self, next: Option<(Sender<Progress>, JoinHandle<()>)>) {
        let previous = std::mem::replace(&mut *self.0.lock().unwrap_or_else(PoisonError::into_inner), next);
        if let Some((sender, watcher)) = previous {
            drop(sender);
            watcher.join().ok();
        }
    }
}

fn show(output: &Output, label: &str, total: usize, items: &Receiver<Progress>) {
    let slot = || output.0.bar.lock().unwrap_or_else(PoisonError::into_inner);
    let animated = output.0.stderr.animated;
    let mut due = Instant::now() + if animated { BAR_DELAY } else { PLAIN_INTERVAL };
    let (mut done, mut latest, mut at_work) = (0, String::new(), Vec::new());
    loop {
        match items.recv_timeout(due.saturating_duration_since(Instant::now())) {
            Ok(Progress::Began { item }) => at_work.push((item, Instant::now())),
            Ok(Progress::Advanced { item }) => {
                at_work.iter().position(|(begun, _)| *begun == item).map(|index| at_work.remove(index));
                (done, latest) = (done + 1, item);
            }
            Ok(_) => {}
            Err(RecvTimeoutError::Disconnected) => break,
            Err(RecvTimeoutError::Timeout) if animated => {
                let mut slot = slot();
                let bar = slot.get_or_insert_with(|| new_bar(label, total));
                bar.set_position(done);
                bar.set_message(message(&latest, &at_work, output.0.stderr.width.unwrap_or(80), label));
                due = Instant::now() + Duration::from_millis(100);
            }
            Err(RecvTimeoutError::Timeout) => {
                output.write_aside(&format!("{label} {done}/{total}\n"));
                due = Instant::now() + PLAIN_INTERVAL;
            }
        }
    }
    if let Some(bar) = slot().take() {
        bar.finish_and_clear();
    }
}

/// A live line for each item at work, or else the last that ended.
fn message(latest: &str, at_work: &[(String, Instant)], width: usize, label: &str) -> String {
    let line = |(item, since): &(String, Instant)| {
        format!(
            "\n{}",
            Line::from(format!("  {item}  {} s", since.elapsed().as_secs())).truncated(width.saturating_sub(1))
        )
    };
    match at_work {
        [] => Line::from(latest).truncated(width.saturating_sub(label.chars().count() + BAR_COLUMNS)).to_string(),
        _ => at_work.iter().take(MOST_LINES).map(line).collect(),
    }
}

fn new_bar(label: &str, total: usize) -> ProgressBar {
    let style = ProgressStyle::with_template("{spinner} {prefix} [{bar:24}] {pos}/{len} {msg}");
    let style = style.unwrap_or_else(|_| ProgressStyle::default_bar()).progress_chars("=> ");
    ProgressBar::new(total as u64).with_style(style).with_prefix(label.to_owned())
}
