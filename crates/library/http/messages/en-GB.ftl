cannot-listen = cannot listen on { $address }
hint-port = choose another with `--port`; 0 takes any that is free
server-failed = the server has stopped
foreign-host = this server does not answer to that host name
foreign-origin = this server does not answer the pages of other sites
