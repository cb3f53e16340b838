help-greet = Greet somebody
    .name = Whom
    .example = core greet world
greeting = Hello, { $name }
