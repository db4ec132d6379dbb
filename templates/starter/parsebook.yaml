title: My grammars
description: Sets, tables, automata and conflicts, worked out from each grammar file.
# colors: { accent: "#8b0000", accentDark: "#ff9d94" }
# answers: false
