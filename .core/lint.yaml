# The fixtures are faulty on purpose, and the rules quote what they look for.
exclude: [fixtures/, crates/library/lint/rules/]
