//! Checks a routing table: which routes overlap, and which can never be reached.

use nerode::{CharSet, Language, LanguageError};

const ROUTES: [&str; 4] = ["/users/[0-9]+", "/users/[^/]+", "/[a-z]+/new", "/users/me"];

fn main() -> Result<(), LanguageError> {
    let mut taken = Language::empty(CharSet::all());
    for pattern in ROUTES {
        let route = Language::new(pattern)?;
        match ((&route - &taken)?.shortest_word()?, route.is_disjoint(&taken)?.witness()) {
            (None, _) => println!("{pattern} is never reached"),
            (Some(own), None) => println!("{pattern} gets all its paths, such as {own}"),
            (Some(own), Some(lost)) => println!("{pattern} gets {own}, but loses {lost}"),
        }
        taken = (taken | route)?;
    }
    println!("together: {}", taken.to_pattern()?);
    Ok(())
}
