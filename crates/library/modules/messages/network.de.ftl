## Andere Rechner
