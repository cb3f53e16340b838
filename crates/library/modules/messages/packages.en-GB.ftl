## Packages
