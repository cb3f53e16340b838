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
