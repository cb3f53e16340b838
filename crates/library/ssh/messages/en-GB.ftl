unreachable = cannot connect to { $host }
closed = the other side closed the connection
no-answer = no answer in { $seconds } s

call-bad-variable = `{ $name }` cannot be the name of an environment variable
call-broken = the transfer failed on this machine
call-lost = lost { $host } before the command's end was seen
call-nul = an argument or an environment variable holds a NUL byte
call-timed-out = the command ran out of time
hint-call-lost = check on the host whether it ran; it was not sent again

become-bad-flags = a quote is left open in `{ $flags }`
become-password-lines = a become password cannot hold a line break or a NUL byte
become-password-missing = a password is needed; give it with -K or ansible_become_password
become-password-wrong = the password is wrong
become-refused = cannot become { $user }
become-unknown-method = the become method `{ $method }` is not supported; sudo and su are

hint-key-changed = if the host was reinstalled, run `ssh-keygen -R '{ $host }'`; if not, someone may be listening in
hint-key-unknown = check the fingerprint and log in once with ssh, or set StrictHostKeyChecking=accept-new
hint-login = check the user, key and password; a key with a passphrase must be in ssh-agent
key-changed = the host key of { $host } has changed: { $fingerprint } is not the one at { $place }
key-revoked = the host key of { $host } is revoked at { $place }
key-unknown = the host key of { $host }, { $fingerprint }, is not known
login-denied = { $host } did not let { $user } log in
login-offers = it takes { $methods }
needs-program = `{ $option }` needs the program `ssh`, which was not found
