//! Files and drawings of grammars, machines and trees.
