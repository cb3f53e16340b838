program-absent = the program `{ $program }` was not found
program-unusable = cannot run `{ $program }`
hint-install = install it, or check PATH; `core doctor` lists what core needs

ending-cancelled = stopped before it ended
ending-exited = exit code { $code }
ending-signalled = killed by signal { $signal }
ending-stalled = timed out after { $seconds } s of silence
ending-timed-out = timed out after { $seconds } s

graph-cycle = a dependency cycle: { $path }
graph-duplicate = the name `{ $name }` is used twice
graph-unknown = { $name } comes after `{ $wanted }`, which does not exist
hint-cycle = remove one of these dependencies
