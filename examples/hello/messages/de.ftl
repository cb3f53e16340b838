help-greet = Jemanden grüßen
    .name = Wen
    .example = core greet world
greeting = Hallo, { $name }
