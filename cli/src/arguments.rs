//! Arguments that may begin with a hyphen.

/// A pattern or a text, such as `-?[0-9]+`. One that looks like a long option is taken for a
/// misspelt one, unless `--` comes before it.
pub fn operand(text: &str) -> Result<String, String> {
    let looks_like_option =
        text.strip_prefix("--").is_some_and(|name| name.starts_with(char::is_alphabetic));
    let mut before = std::env::args_os().take_while(|argument| argument != text);
    if looks_like_option && !before.any(|argument| argument == "--") {
        return Err("there is no such option; if it is meant as text, write `--` before it".into());
    }
    Ok(text.to_owned())
}
