//! The modules for services, accounts and the settings of a machine.

mod accounts;
mod cron;
mod crontab;
mod input;
mod inquiry;
mod services;
mod timezone;
mod variables;
mod waiting;
mod writing;

use crate::Module;

pub(crate) static MODULES: &[Module] = &[
    accounts::group::MODULE,
    accounts::user::MODULE,
    cron::MODULE,
    services::service::MODULE,
    services::systemd::MODULE,
    services::systemd::OLD_NAME,
    services::sysvinit::MODULE,
    timezone::MODULE,
];
