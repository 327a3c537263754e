//! Regular languages as values.
