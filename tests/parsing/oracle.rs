//! Slow and plain answers about small grammars whose symbols are letters.

use std::collections::{BTreeMap, BTreeSet, HashMap};

/// Heads and bodies. The start symbol is `S`, which has the first.
pub struct Oracle(pub Vec<(char, String)>);

/// An LR(1) item: a rule, a dot and a lookahead.
type Item = (usize, usize, char);

impl Oracle {
    /// A grammar over `a` and `b`, likely to have ε rules, cycles and useless variables.
    pub fn random(seed: u64) -> Oracle {
        let mut random = fastrand::Rng::with_seed(seed);
        let variables = &['S', 'A', 'B', 'C'][..random.usize(1..=4)];
        let terminals = random.f32() * 0.5 + 0.25;
        let mut rules = Vec::new();
        for &head in variables {
            for _ in 0..random.usize(1..=3) {
                let len = [0, 1, 1, 2, 2, 2, 3, 3, 4][random.usize(..9)];
                let mut symbol = |_| {
                    let from = if random.f32() < terminals { &['a', 'b'] } else { variables };
                    from[random.usize(..from.len())]
                };
                let rule = (head, (0..len).map(&mut symbol).collect());
                rules.extend((!rules.contains(&rule)).then_some(rule));
            }
        }
        Oracle(rules)
    }

    pub fn to_nrd(&self) -> String {
        let symbol = |c: char| if c.is_uppercase() { format!(" {c}") } else { format!(" '{c}'") };
        let body = |body: &str| body.chars().map(symbol).collect::<String>();
        self.0.iter().map(|(head, right)| format!("{head} ->{}\n", body(right))).collect()
    }

    /// The words of each symbol of up to `max_len` letters, by applying rules until none is new.
    pub fn words(&self, max_len: usize) -> BTreeMap<char, BTreeSet<String>> {
        let own = |c: char| (c, c.is_lowercase().then(|| c.to_string()).into_iter().collect());
        let mut words: BTreeMap<char, BTreeSet<String>> = "SABCab".chars().map(own).collect();
        loop {
            let before = words.clone();
            for (head, body) in &self.0 {
                let mut found = BTreeSet::from([String::new()]);
                for symbol in body.chars() {
                    let pairs =
                        found.iter().flat_map(|a| words[&symbol].iter().map(move |b| (a, b)));
                    let short = pairs.filter(|(a, b)| a.len() + b.len() <= max_len);
                    found = short.map(|(a, b)| format!("{a}{b}")).collect();
                }
                words.entry(*head).or_default().extend(found);
            }
            if words == before {
                return words;
            }
        }
    }

    /// The number of trees of `word` from `symbol`, or `None` for infinitely many. It follows only
    /// cuts that `words` say are derivable, so meeting a question again is a real cycle.
    pub fn count<'w>(
        &self,
        words: &BTreeMap<char, BTreeSet<String>>,
        (symbol, word): (char, &'w str),
        known: &mut HashMap<(char, &'w str), Option<u64>>,
    ) -> Option<u64> {
        if symbol.is_lowercase() {
            return Some(1);
        }
        if let Some(&count) = known.get(&(symbol, word)) {
            return count;
        }
        known.insert((symbol, word), None);
        let mut total = 0;
        for (_, body) in self.0.iter().filter(|rule| rule.0 == symbol) {
            let mut cuts = vec![(Vec::new(), word)];
            for symbol in body.chars() {
                let mut longer = Vec::new();
                for (parts, rest) in cuts {
                    for (part, rest) in (0..=rest.len()).map(|at| rest.split_at(at)) {
                        if words[&symbol].contains(part) {
                            longer.push(([&parts[..], &[(symbol, part)]].concat(), rest));
                        }
                    }
                }
                cuts = longer;
            }
            for (parts, _) in cuts.into_iter().filter(|(_, rest)| rest.is_empty()) {
                total += parts
                    .into_iter()
                    .map(|part| self.count(words, part, known))
                    .product::<Option<u64>>()?;
            }
        }
        known.insert((symbol, word), Some(total));
        Some(total)
    }

    /// The letters that `symbols` can begin with. They end with a letter.
    fn first(&self, symbols: &str, nullable: &dyn Fn(char) -> bool) -> BTreeSet<char> {
        let leading = |symbols: &str| {
            let solid = symbols.find(|c| !nullable(c)).map_or(symbols.len(), |at| at + 1);
            symbols[..solid].chars().collect::<Vec<_>>()
        };
        let (mut found, mut pending) = (BTreeSet::new(), leading(symbols));
        while let Some(symbol) = pending.pop() {
            if found.insert(symbol) {
                pending.extend(
                    self.0.iter().filter(|rule| rule.0 == symbol).flat_map(|rule| leading(&rule.1)),
                );
            }
        }
        found.into_iter().filter(|c| !c.is_uppercase()).collect()
    }

    /// Whether Knuth's canonical automaton has no conflict. Every variable has to derive a word.
    pub fn is_lr1(&self) -> bool {
        let empty = self.words(0);
        let nullable = |c: char| empty.get(&c).is_some_and(|words| words.contains(""));
        let rules = [&[('0', "S".to_owned())], &self.0[..]].concat();
        let next = |&(rule, dot, _): &Item| rules[rule].1.chars().nth(dot);
        let (mut seen, mut kernels) = (BTreeSet::new(), vec![vec![(0, 0, '$')]]);
        while let Some(mut pending) = kernels.pop() {
            let mut items = BTreeSet::new();
            while let Some(item @ (rule, dot, after)) = pending.pop() {
                if items.insert(item) && next(&item).is_some() {
                    let lookaheads =
                        self.first(&format!("{}{after}", &rules[rule].1[dot + 1..]), &nullable);
                    let predicted = (0..rules.len()).filter(|&it| Some(rules[it].0) == next(&item));
                    pending.extend(
                        predicted.flat_map(|it| lookaheads.iter().map(move |&c| (it, 0, c))),
                    );
                }
            }
            let rivals = |a: &Item, b: &Item| next(a).is_none() && next(b).unwrap_or(b.2) == a.2;
            if items.iter().any(|a| items.iter().any(|b| a != b && rivals(a, b))) {
                return false;
            }
            if seen.insert(items.clone()) {
                kernels.extend("SABCab".chars().map(|symbol| {
                    let moved = items.iter().filter(|item| next(item) == Some(symbol));
                    moved.map(|&(rule, dot, after)| (rule, dot + 1, after)).collect()
                }));
            }
        }
        true
    }
}
