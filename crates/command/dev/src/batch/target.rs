use std::any::Any;

use core_command_line::Context;
use core_git::{Access, Checkout, Git, Status, is_checkout};
use core_kernel::{Bundle, Cancellation, Kernel, Task};
use core_workspace::Repository;

use super::{Step, Verdict};

/// The repository that a step is working on.
pub(crate) struct Target<'a> {
    pub(crate) context: &'a Context,
    pub(crate) repository: &'a Repository,
    pub(crate) access: Access,
    pub(super) git: &'a Git,
}

/// Something done to a repository. It happens only through the kernel, so a command that has not been
/// given it with [`permit`], and every dry run, cannot do it.
pub(crate) trait Change: Any + Send {
    type Output: Any;

    fn apply(&self, place: &Place<'_>) -> Step<Self::Output>;
}

/// Where a [`Change`] happens.
pub(crate) struct Place<'a> {
    pub(crate) git: &'a Git,
    pub(crate) checkout: Checkout<'a>,
    pub(crate) repository: &'a Repository,
    pub(crate) access: Access,
    pub(crate) cancellation: &'a Cancellation,
}

struct Changing<C> {
    change: C,
    repository: Repository,
    access: Access,
}

impl<C: Change> Task for Changing<C> {
    type Outcome = Step<C::Output>;
}

pub(crate) fn permit<C: Change>(bundle: &mut Bundle) {
    bundle.on_task(|kernel: &Kernel, Changing { change, repository, access }: &Changing<C>| {
        let git = kernel.get::<Git>()?;
        let place = Place {
            git: &git,
            checkout: git.at(&repository.path),
            repository,
            access: *access,
            cancellation: kernel.cancellation(),
        };
        Ok(Some(change.apply(&place)))
    });
}

impl Target<'_> {
    /// For reading. One that is not cloned is skipped.
    pub(crate) fn checkout(&self) -> Step<Checkout<'_>> {
        if is_checkout(&self.repository.path) {
            Ok(self.git.at(&self.repository.path))
        } else {
            Err(Verdict::not_cloned())
        }
    }

    pub(crate) fn status(&self) -> Step<Status> {
        Ok(self.checkout()?.status()?)
    }

    pub(crate) fn perform<C: Change>(&self, change: C) -> Step<C::Output> {
        self.context.kernel.perform(&Changing { change, repository: self.repository.clone(), access: self.access })?
    }
}
