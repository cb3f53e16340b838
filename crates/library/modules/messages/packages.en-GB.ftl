## Packages
package-unknown = no package matches { $name }; its source may be missing, or the lists may need an update
package-no-version = no version of { $name } that fits is on offer
package-one-of = one of these parameters is required: { $names }
package-no-manager = the host has no packages from any of these managers: { $managers }
package-other-manager = core has no module for the package manager { $manager }
apk-kept = other packages need these, so they were not removed: { $names }
apt-locked = another program still holds apt's lock after { $seconds } s: { $errors }
apt-newer = a later version of { $name } is installed; set allow_downgrade to replace it
apt-star-alone = * upgrades every package, so it cannot go with other names
apt-unsatisfiable = no package on offer satisfies the dependency { $dependency }
apt-update-failed = the lists of packages could not be updated: { $errors }
pip-nothing = no package and no requirements file is named
pip-python-with-venv = virtualenv_python does not go with venv; name that Python in virtualenv_command
pip-version-ambiguous = version goes only with a single name that has no version of its own
debconf-lines = debconf takes a value of only one line
debconf-together = question, vtype and value must be given together
dpkg-unknown = dpkg knows no package called { $name }; install it first
yum-unreadable = line { $line } of { $path } is neither a new section nor an option in one

## Keys
key-kept = the key { $id } is still there; a subkey is removed by the id of its primary key
key-mismatch = the key that was found is not { $id }
key-no-tool = the host has no apt-key; use deb822_repository with signed_by
key-not-added = apt does not list the key { $id } after adding it; it may have expired
key-only-id = the key { $id } is not installed; give its file or URL to import it
key-other-server = core does not speak the protocol of the key server { $server }
key-unpublished = { $url } names no signing key
key-unreadable = the data holds no OpenPGP public key that can be read
