//! Texts that the corpus lacks, made from a fixed seed.

const WORDS: [&str; 16] = [
    "alder", "birch", "cedar", "example", "fir", "ginkgo", "hazel", "images", "juniper", "larch",
    "maple", "oak", "poplar", "rowan", "spruce", "walnut",
];

/// A xorshift generator.
struct Random(u64);

impl Random {
    fn below(&mut self, bound: u64) -> u64 {
        self.0 ^= self.0 << 13;
        self.0 ^= self.0 >> 7;
        self.0 ^= self.0 << 17;
        (self.0 >> 8) % bound
    }

    fn pick(&mut self, words: &[&'static str]) -> &'static str {
        words[self.below(words.len() as u64) as usize]
    }

    fn words(&mut self, count: u64, separator: &str) -> String {
        (0..count).map(|_| self.pick(&WORDS)).collect::<Vec<_>>().join(separator)
    }

    fn email(&mut self) -> String {
        format!("{}@{}.example", self.words(2, "."), self.pick(&WORDS))
    }

    fn timestamp(&mut self) -> String {
        let [month, day, hour, minute, second] = [12, 28, 23, 59, 59].map(|n| self.below(n) + 1);
        format!("2024-{month:02}-{day:02}T{hour:02}:{minute:02}:{second:02}Z")
    }

    fn uuid(&mut self) -> String {
        let part = |digits: usize| format!("{:0digits$x}", self.below(1 << (digits * 4)));
        [8, 4, 4, 4, 12].map(part).join("-")
    }

    fn path(&mut self) -> String {
        let depth = self.below(3) + 2;
        format!(
            "/{}.{}",
            self.words(depth, "/"),
            self.pick(&["html", "png", "jpeg", "css", "json"])
        )
    }

    fn log_line(&mut self) -> String {
        let address = [(); 4].map(|()| self.below(256).to_string()).join(".");
        let level =
            self.pick(&["info", "info", "info", "info", "debug", "debug", "WARNING", "ERROR"]);
        let request = format!("{} {}", self.pick(&["GET", "GET", "POST"]), self.path());
        let status = self.pick(&["200", "200", "304", "404", "500"]);
        let detail = match self.below(4) {
            0 => format!("user={}", self.email()),
            1 => format!("request={}", self.uuid()),
            count => self.words(count * 2, " "),
        };
        let (time, took) = (self.timestamp(), self.below(2000));
        format!("{time} {address} [{level}] \"{request}\" {status} {detail} took={took}ms")
    }

    fn field(&mut self) -> String {
        match self.below(6) {
            0 => self.email(),
            1 => self.timestamp(),
            2 => self.uuid(),
            3 => self.path(),
            4 => self.words(3, "_"),
            _ => self.words(4, " "),
        }
    }
}

/// The lines of a server's `log`, or `fields` of a form.
pub fn sample(name: &str) -> String {
    let line = match name {
        "log" => Random::log_line,
        "fields" => Random::field,
        _ => panic!("there is no sample called {name}"),
    };
    let mut random = Random(0x9E37_79B9_7F4A_7C15);
    (0..10_000).map(|_| line(&mut random) + "\n").collect()
}
