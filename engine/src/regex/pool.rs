//! The memory that searches write to, lent to one search at a time.
//!
//! Each thread goes to one of several shelves, so threads that share a regex rarely meet at a lock.
//! A search that needs only whole tables never comes here.

use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Mutex, MutexGuard, OnceLock, PoisonError};

use super::filter::markers::Marks;
use super::table::{Lazy, Role};
use crate::nfa::{Pike, Simulation};

const SHELVES: usize = 16;

/// What one search may change.
#[derive(Debug, Default)]
pub(super) struct Cache {
    pub lazy: [Option<Box<Lazy>>; Role::COUNT],
    pub simulation: Simulation,
    pub pike: Pike,
    pub marks: Option<Box<Marks>>,
    /// The transitions of a match that moved threads or passed groups, with their positions.
    pub log: Vec<(u32, usize)>,
}

/// On cache lines of its own.
#[derive(Debug, Default)]
#[repr(align(128))]
#[allow(clippy::vec_box, reason = "a cache leaves and comes back as one pointer")]
struct Shelf(Mutex<Vec<Box<Cache>>>);

#[derive(Debug, Default)]
pub(super) struct Pool {
    shelves: [OnceLock<Box<Shelf>>; SHELVES],
}

impl Pool {
    #[allow(clippy::vec_box)]
    fn shelf(&self) -> MutexGuard<'_, Vec<Box<Cache>>> {
        static THREADS: AtomicUsize = AtomicUsize::new(0);
        thread_local!(static INDEX: usize = THREADS.fetch_add(1, Ordering::Relaxed) % SHELVES);
        let shelf = self.shelves[INDEX.with(|index| *index)].get_or_init(Box::default);
        shelf.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

/// A cache that is taken from its pool when it is first needed, and goes back on drop.
#[derive(Debug)]
pub(super) struct Lease<'r> {
    pool: &'r Pool,
    cache: Option<Box<Cache>>,
}

impl<'r> Lease<'r> {
    #[inline]
    pub fn new(pool: &'r Pool) -> Lease<'r> {
        Lease { pool, cache: None }
    }

    #[inline]
    pub fn get(&mut self) -> &mut Cache {
        self.cache.get_or_insert_with(|| take(self.pool))
    }
}

#[inline(never)]
fn take(pool: &Pool) -> Box<Cache> {
    let spare = pool.shelf().pop();
    spare.unwrap_or_default()
}

#[inline(never)]
fn give_back(pool: &Pool, cache: Box<Cache>) {
    // A panic may have left it half updated.
    if !std::thread::panicking() {
        pool.shelf().push(cache);
    }
}

impl Drop for Lease<'_> {
    #[inline]
    fn drop(&mut self) {
        if let Some(cache) = self.cache.take() {
            give_back(self.pool, cache);
        }
    }
}
