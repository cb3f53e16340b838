did-you-mean = did you mean `{ $word }`?
interrupted = interrupted
system-not-found = no such file or directory
system-permission-denied = permission denied
system-is-directory = it is a directory
system-not-directory = not a directory
system-disk-full = the disk is full
