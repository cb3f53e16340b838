handler-absent = this command is not permitted to do { $name }
kernel-stopped = services cannot start while core is stopping
service-absent = this command has no service of the type { $name }
service-cycle = services need each other: { $path }
service-undeclared = the service { $name } uses { $wanted } without declaring it
task-crashed = the background task { $name } ended abnormally
