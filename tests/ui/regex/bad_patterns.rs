fn main() {
    nerode::regex!("a(b");
    nerode::regex!(r"\d+(?=px)");
    nerode::regex!(r"(?-u)\xFF");
    nerode::bytes::regex!("(a{1000}){1000}");
}
