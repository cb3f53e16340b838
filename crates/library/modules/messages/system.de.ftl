## Dienste, Konten und Einstellungen
