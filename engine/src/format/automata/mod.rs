//! Files and drawings of finite automata.
