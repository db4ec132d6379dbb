title: My grammars
description: Sets, tables, automata and conflicts, worked out from each grammar file.
