//! Byte classes tested many bytes at a time.
