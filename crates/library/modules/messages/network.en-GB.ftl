## Other machines
