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
