cannot-listen = cannot listen on port { $port }
hint-port = choose another with `--port`; 0 takes any that is free
server-failed = the server has stopped
