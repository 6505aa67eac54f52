//! What a number format does to a value, apart from rounding and colouring it.

/// The sections of a format such as `0"F";"B"0"F"`.
#[derive(Clone, Debug, Default)]
pub struct NumberFormat {
    for_numbers: Vec<Section>,
    for_text: Option<Section>,
}

#[derive(Clone, Debug, Default)]
pub struct Section {
    /// The text before the digits, or all the text if there are none.
    pub prefix: String,
    pub suffix: String,
    pub has_digits: bool,
    /// Text stands among the digits, as in `0"."0`.
    pub is_interrupted: bool,
    pub least_whole_digits: usize,
    /// Each multiplies by 100.
    pub percent_signs: usize,
    /// Commas after the digits, each of which divides by 1000.
    pub thousands: i32,
    pub is_fraction: bool,
    pub is_date: bool,
    is_for_text: bool,
    has_point: bool,
    condition: Option<Condition>,
}

#[derive(Clone, Debug)]
struct Condition {
    signs: String,
    bound: f64,
}

impl Condition {
    fn parse(text: &str) -> Option<Self> {
        let (signs, bound) = text.split_at(text.find(|c| !"<=>".contains(c)).filter(|at| *at > 0)?);
        Some(Self { signs: signs.into(), bound: bound.trim().parse().ok()? })
    }

    fn holds(&self, value: f64) -> bool {
        self.signs.contains(match value {
            _ if value < self.bound => '<',
            _ if value > self.bound => '>',
            _ => '=',
        })
    }
}

impl NumberFormat {
    /// Excel's own limit.
    const MAX_CHARACTERS: usize = 255;

    /// Of a format that a file gives only by its number. The others of those change no value.
    pub fn built_in(id: u32) -> Option<Self> {
        Some(Self::parse(match id {
            9 | 10 => "0%",
            12 | 13 => "# ?/?",
            // East Asian dates, such as 1月20日.
            27..=36 | 50..=58 => "yyyy",
            _ => return None,
        }))
    }

    pub fn parse(code: &str) -> Self {
        let code = &code[..code.char_indices().nth(Self::MAX_CHARACTERS).map_or(code.len(), |(at, _)| at)];
        let (mut format, mut rest) = (Self::default(), Some(code));
        while let Some(code) = rest {
            let mut section = Section::default();
            rest = section.read(code);
            if section.is_for_text { format.for_text = Some(section) } else { format.for_numbers.push(section) }
        }
        format
    }

    /// The section that shows `value`, and whether Excel puts a minus sign before it.
    pub fn of_number(&self, value: f64) -> Option<(&Section, bool)> {
        let sections = &self.for_numbers[..self.for_numbers.len().min(3)];
        let applies = |(index, section): &(usize, &Section)| match (&section.condition, index) {
            (Some(condition), _) => condition.holds(value),
            _ if index + 1 == sections.len() => true,
            (None, 0) => value > 0.0 || (value == 0.0 && sections.len() == 2),
            (None, _) => value < 0.0,
        };
        let (index, section) = sections.iter().enumerate().find(applies)?;
        let is_for_negatives = match &section.condition {
            Some(condition) => !condition.signs.contains('>') && condition.bound <= 0.0,
            None => index == 1 && (sections.len() == 3 || sections[0].condition.is_none()),
        };
        Some((section, value < 0.0 && !is_for_negatives))
    }

    pub fn of_text(&self) -> Option<&Section> {
        self.for_text.as_ref()
    }
}

impl Section {
    /// Reads up to a `;`, and gives what follows that.
    fn read<'a>(&mut self, mut rest: &'a str) -> Option<&'a str> {
        let until = |text: &'a str, mark: char| text.split_once(mark).unwrap_or((text, ""));
        loop {
            let is_general = |word: &&str| rest.get(..word.len()).is_some_and(|start| start.eq_ignore_ascii_case(word));
            if let Some(word) = ["General", "G/標準"].into_iter().find(is_general) {
                self.digit('#');
                rest = &rest[word.len()..];
            }
            let mut chars = rest.chars();
            let mark = chars.next()?;
            rest = chars.as_str();
            match mark {
                ';' => return Some(rest),
                '"' => {
                    let (text, after) = until(rest, '"');
                    text.chars().for_each(|c| self.literal(c));
                    rest = after;
                }
                '[' => {
                    let (inside, after) = until(rest, ']');
                    self.condition = Condition::parse(inside).or(self.condition.take());
                    rest = after;
                }
                // `_` and `*` only pad with the next character.
                '\\' | '_' | '*' => {
                    chars.next().filter(|_| mark == '\\').into_iter().for_each(|c| self.literal(c));
                    rest = chars.as_str();
                }
                'E' | 'e' if self.has_digits && rest.starts_with(['+', '-']) => {
                    rest = rest[1..].trim_start_matches(['0', '#']);
                }
                '/' if self.has_digits => {
                    self.is_fraction = true;
                    rest = rest.trim_start_matches(|c: char| c.is_ascii_digit() || "#? ".contains(c));
                }
                '@' => (self.is_for_text, self.has_digits) = (true, true),
                '0' | '#' | '?' => self.digit(mark),
                '.' if self.suffix.is_empty() => self.has_point = true,
                ',' if self.has_digits => self.thousands += 1,
                '%' => self.percent_signs += 1,
                'y' | 'Y' => self.is_date = true,
                _ => self.literal(mark),
            }
        }
    }

    fn digit(&mut self, mark: char) {
        self.is_interrupted |= !self.suffix.trim().is_empty();
        self.suffix.clear();
        self.has_digits = true;
        self.least_whole_digits += usize::from(mark == '0' && !self.has_point);
        // A comma between whole digits only groups them; one before the point scales, as in `0,.0`.
        if !self.has_point {
            self.thousands = 0;
        }
    }

    fn literal(&mut self, character: char) {
        if self.has_digits { self.suffix.push(character) } else { self.prefix.push(character) }
    }
}
