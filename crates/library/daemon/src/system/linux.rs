use std::fs::{self, File};
use std::io::Read;
use std::sync::LazyLock;

use jiff::Timestamp;
use rustix::io::Errno;
use rustix::param::{clock_ticks_per_second, page_size};
use rustix::process::{
    Pid, PidfdFlags, Signal, getpid, kill_process, pidfd_open, pidfd_send_signal, set_child_subreaper,
};

use super::{Identity, Process};

pub(crate) fn boot() -> &'static str {
    static BOOT: LazyLock<String> =
        LazyLock::new(|| fs::read_to_string("/proc/sys/kernel/random/boot_id").unwrap_or_default());
    BOOT.trim()
}

/// The fields are those of proc_pid_stat(5).
pub(crate) fn inspect(pid: i32) -> Option<Process> {
    let mut buffer = [0; 1024];
    let length = File::open(format!("/proc/{pid}/stat")).and_then(|mut file| file.read(&mut buffer)).ok()?;
    // The name in brackets may itself hold brackets and spaces.
    let after_name = buffer[..length].rsplit(|byte| *byte == b')').next()?;
    let fields: Vec<_> = str::from_utf8(after_name).ok()?.split_whitespace().collect();
    let number = |position: usize| fields.get(position - 3)?.parse::<u64>().ok();
    // A process whose first thread has ended shows as a zombie while its others run on.
    if matches!(*fields.first()?, "Z" | "X") && number(20)? <= 1 {
        return None;
    }
    Some(Process {
        identity: Identity { pid, start: number(22)?, boot: boot().to_owned() },
        parent: number(4)?.try_into().ok()?,
        group: number(5)?.try_into().ok()?,
        resident_bytes: number(24)? * page_size() as u64,
    })
}

pub(crate) fn all() -> Vec<Process> {
    fs::read_dir("/proc")
        .into_iter()
        .flatten()
        .filter_map(|entry| inspect(entry.ok()?.file_name().to_str()?.parse().ok()?))
        .collect()
}

/// The handle is taken before the check, so the id cannot change hands between check and signal.
pub(super) fn signal(identity: &Identity, signal: Signal) -> bool {
    let Some(pid) = Pid::from_raw(identity.pid) else { return false };
    match pidfd_open(pid, PidfdFlags::empty()) {
        Ok(handle) => identity.is_alive() && pidfd_send_signal(handle, signal).is_ok(),
        Err(Errno::SRCH) => false,
        Err(_) => identity.is_alive() && kill_process(pid, signal).is_ok(),
    }
}

pub(super) fn started_at(identity: &Identity) -> Option<Timestamp> {
    let statistics = fs::read_to_string("/proc/stat").ok()?;
    let booted: u64 = statistics.lines().find_map(|line| line.strip_prefix("btime "))?.parse().ok()?;
    Timestamp::from_second((booted + identity.start / clock_ticks_per_second()).try_into().ok()?).ok()
}

fn strings(pid: i32, file: &str) -> Vec<String> {
    let bytes = fs::read(format!("/proc/{pid}/{file}")).unwrap_or_default();
    String::from_utf8_lossy(&bytes).split_terminator('\0').map(str::to_owned).collect()
}

pub(super) fn command_line(pid: i32) -> Vec<String> {
    strings(pid, "cmdline")
}

/// Whether the process began with `NAME=value` in its environment.
pub(crate) fn has_variable(pid: i32, assignment: &str) -> bool {
    strings(pid, "environ").iter().any(|own| own == assignment)
}

/// Descendants whose parent ends become our children, so that not even `setsid` takes one out of sight.
pub(crate) fn adopt_orphans() {
    set_child_subreaper(Some(getpid())).ok();
}
