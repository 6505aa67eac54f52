//! A reviewer's pocket calculator: it evaluates the Typst math of a printed substitution.
//! It shares no code with the program.

pub fn evaluate(math: &str) -> f64 {
    let mut calculator = Calculator(math);
    let value = calculator.sum();
    assert!(calculator.0.trim().is_empty(), "cannot read `{}` in {math}", calculator.0);
    value
}

struct Calculator<'a>(&'a str);

impl Calculator<'_> {
    fn takes(&mut self, token: &str) -> bool {
        self.0.trim_start().strip_prefix(token).map(|rest| self.0 = rest).is_some()
    }

    fn sum(&mut self) -> f64 {
        let mut value = if self.takes("-") { -self.product() } else { self.product() };
        loop {
            if self.takes("+") {
                value += self.product();
            } else if self.takes("-") {
                value -= self.product();
            } else {
                return value;
            }
        }
    }

    fn product(&mut self) -> f64 {
        let mut value = self.power();
        loop {
            if self.takes("times") {
                value *= self.power();
            } else if self.takes("slash") {
                value /= self.power();
            } else {
                return value;
            }
        }
    }

    fn power(&mut self) -> f64 {
        let base = self.atom();
        if self.takes("^") { base.powf(self.atom()) } else { base }
    }

    fn atom(&mut self) -> f64 {
        let text = self.0.trim_start();
        let (word, rest) =
            text.split_at(text.find(|c: char| !c.is_ascii_alphanumeric() && c != '.').unwrap_or(text.len()));
        self.0 = rest;
        if !self.takes("(") {
            return if word == "pi" {
                std::f64::consts::PI
            } else {
                word.parse().unwrap_or_else(|_| panic!("no number at `{text}`"))
            };
        }
        let first = self.sum();
        let second = self.takes(",").then(|| self.sum());
        assert!(self.takes(")"), "no closing bracket in `{text}`");
        match (word, second) {
            ("" | "display", None) => first,
            ("sqrt", None) => first.sqrt(),
            ("exp", None) => first.exp(),
            ("frac", Some(second)) => first / second,
            ("min", Some(second)) => first.min(second),
            ("max", Some(second)) => first.max(second),
            _ => panic!("no such function: {word}"),
        }
    }
}
