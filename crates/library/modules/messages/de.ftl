## Arguments
unknown-parameters = { $module } hat keinen Parameter namens { $names }; es gibt { $known }
unsupported-parameter = der Parameter { $name } von { $module } wird nicht unterstützt
missing-parameter = der Parameter { $name } ist erforderlich
exclusive-parameters = nur einer dieser Parameter darf angegeben werden: { $names }
invalid-value = { $value } ist kein gültiger Wert für { $name }
not-a-choice = { $name } ist { $value }, erlaubt sind aber nur: { $choices }
alias-and-name = { $name } ist mehrfach angegeben, und der Wert von { $alias } wird verwendet
no-check-mode = { $module } läuft nicht im Prüfmodus
