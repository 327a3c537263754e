//! A derived lexer allocates nothing, whatever it is asked. This is a binary of its own because it
//! replaces the allocator.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

use nerode::Lex;

thread_local!(static ALLOCATIONS: Cell<usize> = const { Cell::new(0) });

struct Counting;

// SAFETY: every call goes on to the system's allocator unchanged.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        ALLOCATIONS.set(ALLOCATIONS.get() + 1);
        // SAFETY: the caller's promises are passed on.
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        // SAFETY: the caller's promises are passed on.
        unsafe { System.dealloc(block, layout) }
    }
}

#[global_allocator]
static ALLOCATOR: Counting = Counting;

#[derive(Lex)]
#[nerode(skip " ", skip r"(?s)/\*.*?\*/")]
enum Token {
    #[regex(r"\w+")]
    Word,
    #[regex(r"(?<name>\w+)", followed_by = r" *\(")]
    Call,
    #[token("(", push = initial)]
    #[token(")", pop)]
    #[regex("[/*]")]
    Mark,
}

#[test]
fn lexing_allocates_nothing() {
    let text = "é f (x) ? /* ".repeat(100);
    let (before, mut lexer, mut seen) = (ALLOCATIONS.get(), Token::lexer(&text), 0);
    assert!(before > 0);
    while let Some(token) = lexer.next() {
        seen += usize::from(token.is_err() && lexer.error().unexpected() == Some('?'));
        seen += usize::from(
            lexer.named_group("name").is_some()
                && lexer.peek().is_some()
                && lexer.location().line() == 1,
        );
    }
    assert_eq!((seen, ALLOCATIONS.get()), (200, before));
}
