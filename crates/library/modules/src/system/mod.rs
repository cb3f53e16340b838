//! The modules for services, accounts and the settings of a machine.

mod accounts;
mod alternatives;
mod cron;
mod crontab;
mod fstab;
mod getent;
mod hostname;
mod input;
mod inquiry;
mod mount;
mod mounting;
mod reboot;
mod reconnecting;
mod services;
mod sysctl;
mod timezone;
mod ufw;
mod ufw_rule;
mod variables;
mod writing;

use crate::Module;

pub(crate) static MODULES: &[Module] = &[
    accounts::group::MODULE,
    accounts::user::MODULE,
    alternatives::MODULE,
    cron::MODULE,
    getent::MODULE,
    hostname::MODULE,
    mount::MODULE,
    reboot::MODULE,
    reconnecting::MODULE,
    services::facts::MODULE,
    services::service::MODULE,
    services::systemd::MODULE,
    services::systemd::OLD_NAME,
    services::sysvinit::MODULE,
    sysctl::MODULE,
    timezone::MODULE,
    ufw::MODULE,
];
