# They are faulty on purpose.
skip: [fixtures/]
